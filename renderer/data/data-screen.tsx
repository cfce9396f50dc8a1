import { ChevronDown, Pencil, Plus, Settings2 } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { nameInExpression } from "../../shared/data/expression";
import type { DatasetEntry } from "../../shared/project/project";
import { countOf } from "../../shared/wording";
import { Button, IconButton } from "../components/button";
import { Callout } from "../components/callout";
import { TitleInput } from "../components/title-input";
import { NewAnalysisMenu } from "../screens/new-analysis";
import { update } from "../state/edits";
import { readAgain } from "../state/file-actions";
import { useOutline } from "../state/outline";
import { useCall } from "../state/use-call";
import { CorrectionDialog, CorrectionList, type CellInView } from "./corrections";
import { DataGrid, type GridColumn } from "./data-grid";
import "./data.css";
import { inWindowTerms } from "./import-findings";
import { JoinButton } from "./joined-files";
import { SampleBar } from "./sample-bar";
import { setDerived } from "./series-fields";
import { SeriesPanel } from "./series-panel";

/** A new derived series starts as a copy of the column in view. */
function startingEntry(columns: readonly GridColumn[], { name, type }: GridColumn): [string, string] {
  const taken = new Set(columns.map((column) => column.name));
  let number = 1;
  while (taken.has(`series${number}`)) number++;
  return [`series${number}`, type === "text" ? "" : nameInExpression(name)];
}

export function DataScreen({ dataset }: { dataset: DatasetEntry }): ReactElement {
  const table = useOutline(dataset);
  const [correcting, setCorrecting] = useState<CellInView | null>(null);
  const { id, derived, warnings } = dataset;
  const columns = useMemo(
    (): GridColumn[] => [
      ...table.columns,
      ...Object.entries(derived ?? {}).map(([name, label]) => ({
        name,
        label,
        type: "number" as const,
        derived: true,
      })),
    ],
    [table, derived],
  );
  const [chosen, choose] = useState(() =>
    table.columns.findIndex(({ type, isIndex }) => type === "number" && !isIndex),
  );
  const selected = Math.max(0, Math.min(chosen, columns.length - 1));
  const sample = useCall("gridPage", { dataset: id, first: 0, count: 0 }, { version: dataset.sample, delay: 150 })
    .answer?.sample;
  const range = typeof sample === "object" ? sample : undefined;
  const addDerived = (): void => {
    setDerived(id, ...startingEntry(columns, columns[selected]));
    choose(columns.length);
  };
  const shared = { dataset, table, columns, selected, onSelect: choose };
  return (
    <div className="data-screen">
      <div className="pane-head">
        <h1 aria-label={dataset.name || "Data set"}>
          <TitleInput
            label="Name of the data set"
            value={dataset.name}
            onChange={(name) => update({ shelf: "datasets", id }, () => ({ name }), "name")}
          />
        </h1>
        <span className="help">
          {countOf(table.rows, "row")}, {countOf(table.columns.length, "column")}, {table.frequency}
        </span>
        {table.frequency !== "undated" && <JoinButton dataset={dataset} />}
        <Button icon={Settings2} onClick={() => void readAgain(id, "project")}>
          Read options
        </Button>
        <NewAnalysisMenu
          button={
            <Button look="primary">
              Analyse <ChevronDown size={15} aria-hidden />
            </Button>
          }
        />
      </div>
      <div className="data-main">
        {warnings.length > 0 && (
          <div className="data-warnings scrolling" role="region" aria-label="Warnings" tabIndex={0}>
            {warnings.map(({ message }, i) => (
              <Callout key={i} tone="warning">
                {inWindowTerms(message)}
              </Callout>
            ))}
          </div>
        )}
        <SampleBar dataset={dataset} table={table} rows={sample}>
          <IconButton
            icon={Pencil}
            label="Correct a cell"
            onClick={() => setCorrecting({ position: columns[selected].derived ? 0 : selected })}
          />
          <Button icon={Plus} onClick={addDerived}>
            Derived series
          </Button>
        </SampleBar>
        <DataGrid {...shared} sample={range} onCorrect={setCorrecting} />
        <CorrectionList dataset={dataset} table={table} />
      </div>
      <SeriesPanel {...shared} />
      {correcting && (
        <CorrectionDialog dataset={dataset} table={table} cell={correcting} onClose={() => setCorrecting(null)} />
      )}
    </div>
  );
}
