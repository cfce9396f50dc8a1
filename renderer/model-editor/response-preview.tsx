import { useMemo, useState, type ReactElement } from "react";
import { withoutNoise, type SolutionView } from "../../shared/model-file/views";
import type { Chart } from "../../shared/report/chart";
import { FittedChart } from "../components/fitted-chart";
import { Select } from "../forms/kit/index";

const PANELS = 6;

const named = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

/** The responses to one shock, a few variables at a time. */
export function ResponsePreview({ responses }: Pick<SolutionView, "responses">): ReactElement {
  const [wanted, setWanted] = useState({ shock: "", variable: "" });
  const shocks = [...new Set(responses.map(({ shock }) => shock))];
  const shock = shocks.includes(wanted.shock) ? wanted.shock : shocks[0];
  const all = useMemo(() => withoutNoise(responses.filter((response) => response.shock === shock)), [responses, shock]);
  const pages = all.filter((_, i) => i % PANELS === 0).map(({ variable }) => variable);
  const page = Math.max(0, pages.indexOf(wanted.variable));
  const chart = useMemo(
    (): Chart => ({
      kind: "chart",
      id: "preview",
      title: `Responses to ${shock}`,
      columns: Math.min(2, all.length),
      panels: all.slice(page * PANELS, (page + 1) * PANELS).map(({ variable, values }) => ({
        title: variable,
        x: { label: "Horizon", scale: "integer" },
        y: {},
        layers: [
          { kind: "rule", axis: "y", value: 0 },
          { kind: "line", x: values.map((_, horizon) => horizon), y: values },
        ],
      })),
    }),
    [all, page, shock],
  );
  const pageLabel = (i: number): string =>
    all
      .slice(i * PANELS, (i + 1) * PANELS)
      .map(({ variable }) => variable)
      .join(", ");
  return (
    <section>
      <h2>Responses to one standard deviation</h2>
      <div className="row">
        <Select
          aria-label="Shock"
          choices={named(shocks)}
          value={shock}
          onChange={(chosen) => setWanted({ ...wanted, shock: chosen })}
        />
        {pages.length > 1 && (
          <Select
            aria-label="Variables"
            choices={Object.fromEntries(pages.map((first, i) => [first, pageLabel(i)]))}
            value={pages[page]}
            onChange={(variable) => setWanted({ ...wanted, variable })}
          />
        )}
      </div>
      <FittedChart chart={chart} />
    </section>
  );
}
