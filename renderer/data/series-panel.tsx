import { useMemo, type ReactElement } from "react";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";
import type { SeriesDescription } from "../../shared/data/views";
import { formatNumber } from "../../shared/report/format";
import { Callout } from "../components/callout";
import { FittedChart } from "../components/fitted-chart";
import { seriesNames } from "../forms/starting-point";
import { useCall } from "../state/use-call";
import type { GridColumn } from "./data-grid";
import { DerivedFields } from "./derived-fields";

function figureText(value: number | null): string {
  if (Number.isInteger(value)) return formatNumber(value, 0).replace(/\B(?=(\d{3})+$)/g, ",");
  return formatNumber(value, Math.abs(value ?? 0) >= 10 ? 2 : undefined);
}

function Description({ description }: { description: SeriesDescription }): ReactElement {
  const { observations, missing, statistics, caution, charts } = description;
  const figures = [{ name: "Observations", value: observations }, { name: "Missing", value: missing }, ...statistics];
  const [first, ...rest] = charts.map((chart) => (
    <figure key={chart.id}>
      <figcaption>{chart.title}</figcaption>
      <FittedChart chart={chart} />
    </figure>
  ));
  return (
    <>
      {caution && <Callout tone="warning">{caution}</Callout>}
      {first}
      <dl className="figures">
        {figures.map(({ name, value }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd title={String(value ?? "")}>{figureText(value)}</dd>
          </div>
        ))}
      </dl>
      {rest}
    </>
  );
}

interface SeriesPanelProps {
  readonly dataset: DatasetEntry;
  readonly table: TableOutline;
  readonly columns: readonly GridColumn[];
  readonly selected: number;
  onSelect(position: number): void;
}

/** The summary and plots of one column over the sample; for a derived series, also its definition. */
export function SeriesPanel({ dataset, table, columns, selected, onSelect }: SeriesPanelProps): ReactElement {
  const { name, label, derived } = columns[selected];
  const query = { expression: name, sample: dataset.sample, derived: dataset.derived };
  const { answer, error, waiting } = useCall(
    "describeSeries",
    { dataset: dataset.id, query },
    { delay: derived ? 200 : 0 },
  );
  const choices = useMemo(
    () =>
      columns.map((column, position) => (
        <option key={position} value={position}>
          {column.name}
        </option>
      )),
    [columns],
  );
  return (
    <section className="series-panel scrolling" aria-label="Summary" aria-busy={waiting}>
      <select aria-label="Series" value={selected} onChange={({ target }) => onSelect(Number(target.value))}>
        {choices}
      </select>
      {derived && (
        <DerivedFields
          key={selected}
          dataset={dataset}
          name={name}
          names={seriesNames(dataset, table)}
          problem={error}
        />
      )}
      {!derived && label && <p className="help">{label}</p>}
      {!derived && error && <Callout tone="error">{error}</Callout>}
      {answer && <Description description={answer} />}
    </section>
  );
}
