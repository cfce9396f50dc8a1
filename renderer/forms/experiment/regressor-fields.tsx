import type { ReactElement } from "react";
import { freeName } from "../../../shared/project/edit";
import { call } from "../../state/edits";
import { outlineOf } from "../../state/outline";
import { attempt, useStore } from "../../state/store";
import {
  CardList,
  Labelled,
  NumberField,
  NumberListField,
  Row,
  Select,
  SelectField,
  TextField,
  useOption,
} from "../kit/index";

export interface DraftRegressor {
  readonly name?: string;
  readonly kind?: string;
  readonly coefficient?: number;
  readonly values?: readonly number[];
}

const KINDS = {
  trend: "Linear trend",
  break: "Break in level",
  "trend-break": "Break in trend",
  column: "My own column",
};
const PAGE_ROWS = 1000;
const MOST_COPIED = 100_000;

/** The first unbroken stretch of a column's values. */
async function columnValues(dataset: string, column: number, rows: number): Promise<number[]> {
  const cells: unknown[] = [];
  for (let first = 0; first < Math.min(rows, MOST_COPIED); first += PAGE_ROWS) {
    const page = await call("gridPage", { dataset, first, count: PAGE_ROWS });
    cells.push(...page.rows.map((row) => row[column]));
  }
  const rest = cells.slice(Math.max(0, cells.findIndex(Number.isFinite)));
  const gap = rest.findIndex((cell) => !Number.isFinite(cell));
  return (gap < 0 ? rest : rest.slice(0, gap)) as number[];
}

function CopyColumn(): ReactElement | null {
  const values = useOption<readonly number[]>("values");
  const datasets = useStore(({ project }) => project.datasets);
  const tables = useStore((store) => store.tables);
  const columns = datasets.flatMap((dataset) => {
    const { rows, columns: own } = outlineOf(tables, dataset);
    return own.flatMap(({ name, type }, position) =>
      type === "number" ? [{ id: dataset.id, position, rows, label: `${dataset.name}: ${name}` }] : [],
    );
  });
  const copy = (chosen: string): void => {
    const { id, position, rows } = columns[Number(chosen)];
    void attempt(async () => values.set(await columnValues(id, position, rows)));
  };
  const choices = Object.fromEntries(columns.map(({ label }, i) => [i, label]));
  return columns.length === 0 ? null : (
    <Labelled
      label="Copy from a data set"
      help="Fills in the values from a column of the project, from its first value to its first gap."
    >
      {(control) => <Select {...control} choices={choices} value="" onChange={copy} />}
    </Labelled>
  );
}

function RegressorCard({ name, kind, coefficient }: DraftRegressor): ReactElement {
  const own = useOption<DraftRegressor>([]);
  const named = Object.hasOwn(KINDS, name?.replace("_", "-") ?? "");
  const choose = (chosen: string): void =>
    own.set({ name: named ? (chosen === "column" ? "x" : chosen.replace("-", "_")) : name, kind: chosen, coefficient });
  return (
    <>
      <SelectField
        at="kind"
        label="Kind"
        choices={KINDS}
        onChange={choose}
        help="A trend counts 1, 2, 3… A break in level is 0 and then 1; a break in trend is 0 and then counts."
      />
      <Row>
        <TextField at="name" label="Name" help="The name by which the analysis can use it." />
        <NumberField
          at="coefficient"
          label="Coefficient"
          help="This multiple of it is added to the first simulated series."
        />
      </Row>
      {(kind === "break" || kind === "trend-break") && (
        <NumberField
          at="after"
          label="Share before the break"
          help="0.5 puts the break after the first half of the sample, whatever its size."
        />
      )}
      {kind === "column" && (
        <>
          <NumberListField
            at="values"
            label="Values"
            help="One for each observation, with commas or spaces between them. A shorter sample uses the first of them."
          />
          <CopyColumn />
        </>
      )}
    </>
  );
}

export function RegressorFields(): ReactElement {
  const unused = (name: string, list: readonly DraftRegressor[]): string =>
    freeName(
      name,
      list.map((other) => other.name ?? ""),
    );
  return (
    <CardList<DraftRegressor>
      at="regressors"
      label="Regressors"
      item="regressor"
      title={({ name }) => name ?? "Regressor"}
      create={(list) => ({ name: unused("break", list), kind: "break" })}
      duplicate={(value, list) => ({ ...value, name: unused(value.name ?? "x", list) })}
      help="Columns that are the same in every sample. To have the analysis allow for one, also name it there."
    >
      {(regressor) => <RegressorCard {...regressor} />}
    </CardList>
  );
}
