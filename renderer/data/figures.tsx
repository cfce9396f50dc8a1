import type { ReactElement } from "react";
import type { Figure } from "../../shared/data/views";
import type { Chart } from "../../shared/report/chart";
import { formatNumber } from "../../shared/report/format";
import { FittedChart } from "../components/fitted-chart";

function figureText(value: Figure["value"]): string {
  if (typeof value === "string") return value;
  if (Number.isInteger(value)) return formatNumber(value, 0);
  return formatNumber(value, Math.abs(value ?? 0) >= 10 ? 2 : undefined);
}

export function Figures({ figures }: { figures: readonly Figure[] }): ReactElement {
  return (
    <dl className="figures">
      {figures.map(({ name, value }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd title={String(value ?? "")}>{figureText(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Charts({ charts }: { charts: readonly Chart[] }): ReactElement[] {
  return charts.map((chart) => (
    <figure key={chart.id}>
      <figcaption>{chart.title}</figcaption>
      <FittedChart chart={chart} />
    </figure>
  ));
}
