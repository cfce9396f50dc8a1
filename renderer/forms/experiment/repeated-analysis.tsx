import type { ReactElement } from "react";
import { nameInExpression } from "../../../shared/data/expression";
import type { DataMethodName } from "../../../shared/methods/registry";
import { DATA_FORMS } from "../data-forms";
import { Scope, useOption } from "../kit/index";
import type { StartingPoint } from "../method-form";

export interface DraftAnalysis {
  readonly method?: string;
}

/** The simulated table, as the form of the repeated analysis sees it. */
export interface Simulated {
  readonly columns: readonly string[];
  readonly start: StartingPoint;
}

export function simulatedTable(columns: readonly string[], rows: number, modelFiles: readonly string[]): Simulated {
  return { columns, start: { series: columns.map(nameInExpression), rows, frequency: "undated", modelFiles } };
}

export const newAnalysis = (method: string, { start }: Simulated): DraftAnalysis => ({
  method,
  ...DATA_FORMS[method as DataMethodName].initial(start),
});

/** The chosen method's own form, for the `analysis` in scope. */
export function RepeatedAnalysis({ columns, start }: Simulated): ReactElement | null {
  const method = useOption<DraftAnalysis>("analysis").given?.method ?? "";
  if (!Object.hasOwn(DATA_FORMS, method)) return null;
  const { schema, Fields } = DATA_FORMS[method as DataMethodName];
  return (
    <Scope key={method} at="analysis" schema={schema} names={columns.map((name) => ({ name }))} start={start}>
      <Fields />
    </Scope>
  );
}
