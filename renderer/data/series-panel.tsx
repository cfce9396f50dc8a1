import { useId, useMemo, useState, type ReactElement } from "react";
import type { SeriesDescription } from "../../shared/data/views";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";
import { Callout } from "../components/callout";
import { Segmented } from "../forms/kit/index";
import { seriesNames } from "../forms/starting-point";
import { useCall } from "../state/use-call";
import type { GridColumn } from "./data-grid";
import { ExaminationView } from "./examination";
import { Charts, Figures } from "./figures";
import { SeriesFields } from "./series-fields";

const VIEWS = { summary: "Summary", correlogram: "Correlogram", scatter: "Scatter", "unit-roots": "Unit roots" };

function Description({ description }: { description: SeriesDescription }): ReactElement {
  const { observations, missing, statistics, caution, charts } = description;
  return (
    <>
      {caution && <Callout tone="warning">{caution}</Callout>}
      <Charts charts={charts.slice(0, 1)} />
      <Figures
        figures={[{ name: "Observations", value: observations }, { name: "Missing", value: missing }, ...statistics]}
      />
      <Charts charts={charts.slice(1)} />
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

/** One series: its name and definition, and its summary, plots and tests over the sample. */
export function SeriesPanel({ dataset, table, columns, selected, onSelect }: SeriesPanelProps): ReactElement {
  const column = columns[selected];
  const { name, derived, type } = column;
  const [chosen, choose] = useState<keyof typeof VIEWS>("summary");
  const view = type === "text" ? "summary" : chosen;
  const group = useId();
  const { answer, error, waiting } = useCall(
    "describeSeries",
    { dataset: dataset.id, expression: name },
    { version: dataset, delay: derived ? 200 : 0 },
  );
  const choices = useMemo(
    () =>
      columns.map((one, position) => (
        <option key={position} value={position}>
          {one.name}
        </option>
      )),
    [columns],
  );
  const names = seriesNames(dataset, table);
  const neighbour =
    [...columns.slice(selected + 1), ...columns].find((other) => other.type === "number" && !other.isIndex) ?? column;
  return (
    <section className="series-panel scrolling" aria-label="Summary" aria-busy={waiting}>
      <select aria-label="Series" value={selected} onChange={({ target }) => onSelect(Number(target.value))}>
        {choices}
      </select>
      <SeriesFields key={selected} dataset={dataset} column={column} names={names} problem={error} />
      {!derived && error && <Callout tone="error">{error}</Callout>}
      {type === "number" && (
        <div role="group" aria-label="View">
          <Segmented name={group} choices={VIEWS} value={view} onChange={(key) => choose(key as typeof view)} />
        </div>
      )}
      {view === "summary"
        ? answer && <Description description={answer} />
        : !error && (
            <ExaminationView dataset={dataset} view={view} name={name} names={names} neighbour={neighbour.name} />
          )}
    </section>
  );
}
