import { useState, type ReactElement } from "react";
import { textFor, type Correction } from "../../shared/data/settings";
import { cellText, rowText } from "../../shared/data/table-edits";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";
import { countOf } from "../../shared/wording";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { Fold, Hint, Labelled, NUMBER_NOTATION, Problem, Row, Select, TypedInput } from "../forms/kit/index";
import { call, update } from "../state/edits";
import { attempt, useStore } from "../state/store";
import { useCall } from "../state/use-call";
import { boundNotation } from "./sample-bar";

/** A cell to correct: the place of its column, its row if that is known, and what it shows. */
export interface CellInView {
  readonly position: number;
  readonly row?: Correction["row"];
  readonly value?: Correction["value"];
}

interface CorrectionsProps {
  readonly dataset: DatasetEntry;
  readonly table: TableOutline;
}

function setCorrections(id: string, corrections: Correction[]): void {
  update({ shelf: "datasets", id }, () => ({ corrections: corrections.length > 0 ? corrections : undefined }));
}

/** A cell goes by its date, which outlasts a longer edition of the file, unless the date is not its own. */
export async function cellAt(
  dataset: DatasetEntry,
  position: number,
  row: number,
  label: string,
): Promise<Correction["row"]> {
  const column = useStore.getState().tables[dataset.table].columns[position].name;
  const found = await call("findCell", { dataset: dataset.id, column, row: label }).catch(() => null);
  return found?.row === row ? label : row + 1;
}

export function CorrectionDialog({
  dataset,
  table,
  cell,
  onClose,
}: CorrectionsProps & { cell: CellInView; onClose(): void }): ReactElement {
  const inFile = useStore(({ tables }) => tables[dataset.table].columns);
  const [position, setPosition] = useState(cell.position);
  const [row, setRow] = useState(cell.row);
  const [typed, setTyped] = useState(String(cell.value ?? ""));
  const [refusal, setRefusal] = useState<string>();
  const column = inFile[position].name;
  const found = useCall("findCell", row === undefined ? null : { dataset: dataset.id, column, row }, {
    delay: cell.row ? 0 : 200,
  });
  const correct = async (): Promise<void> => {
    const parsed = table.columns[position].type === "number" ? NUMBER_NOTATION.parse(typed) : typed.trim() || undefined;
    const value = (parsed ?? null) as Correction["value"];
    if (table.columns[position].type === "number" && typeof value === "string")
      return setRefusal("Give a number, with a point for its decimals, or leave it empty for a missing value.");
    const now =
      row === undefined ? null : await call("findCell", { dataset: dataset.id, column, row }).catch(() => null);
    if (!now || row === undefined) return;
    const others = (dataset.corrections ?? []).filter(
      (other, i) => other.column !== column || (table.corrected?.[i] !== now.row && other.row !== row),
    );
    const isAsInFile = String(value) === String(now.cell);
    if (!isAsInFile || others.length < (dataset.corrections?.length ?? 0))
      setCorrections(dataset.id, isAsInFile ? others : [...others, { column, row, value, was: now.cell }]);
    onClose();
  };
  const submit = (): void => void attempt(correct);
  const buttons = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" disabled={!found.answer} onClick={submit}>
        Correct
      </Button>
    </>
  );
  const dated = table.frequency !== "undated";
  return (
    <Dialog title="Correct a cell" buttons={buttons} onCancel={onClose} onEnter={submit}>
      <div className="picker">
        <Row>
          <Labelled
            label="Column"
            help="A derived series has no cells of its own: correct the columns that it is made of."
          >
            {(control) => (
              <Select
                {...control}
                choices={Object.fromEntries(table.columns.map(({ name }, i) => [i, name]))}
                value={String(position)}
                onChange={(chosen) => setPosition(Number(chosen))}
              />
            )}
          </Labelled>
          <Labelled label={dated ? "Date" : "Row"} help="A double click on a cell fills this in.">
            {(control) => (
              <TypedInput
                {...control}
                data-autofocus={cell.row === undefined || undefined}
                notation={boundNotation(dated)}
                placeholder={dated ? table.start : "1"}
                value={row}
                onChange={setRow}
              />
            )}
          </Labelled>
        </Row>
        <Problem message={found.error} />
        <Labelled label="Value" help="Leave it empty to make the cell missing." problem={refusal}>
          {(control) => (
            <input
              {...control}
              data-autofocus
              placeholder="missing"
              value={typed}
              onFocus={({ target }) => target.select()}
              onChange={({ target }) => {
                setTyped(target.value);
                setRefusal(undefined);
              }}
            />
          )}
        </Labelled>
        <Hint>
          {found.answer && `In the file it is ${cellText(found.answer.cell)}. `}The file is not changed, and every
          report of these data lists the correction.
        </Hint>
      </div>
    </Dialog>
  );
}

/** The record of a data set's corrections. */
export function CorrectionList({ dataset, table }: CorrectionsProps): ReactElement | null {
  const { id, corrections = [], rename } = dataset;
  return corrections.length === 0 ? null : (
    <div className="corrections scrolling">
      <Fold title={countOf(corrections.length, "corrected cell")}>
        <ul>
          {corrections.map(({ column, row, was, value }, i) => {
            const outcome = table.corrected?.[i];
            return (
              <li key={i}>
                <span>
                  {textFor(rename, column) ?? column} at {rowText(row)}: {was !== undefined && `from ${cellText(was)} `}
                  to {cellText(value)}
                </span>
                <Button look="quiet" onClick={() => setCorrections(id, corrections.toSpliced(i, 1))}>
                  Take back
                </Button>
                <Problem message={typeof outcome === "string" ? outcome : undefined} />
              </li>
            );
          })}
        </ul>
      </Fold>
    </div>
  );
}
