import path from "node:path";
import type { Command } from "commander";
import { InputError } from "../../../shared/input-error";
import { faultText } from "../../../shared/model-file/place";
import { withoutNoise, type ModelView, type SolutionView } from "../../../shared/model-file/views";
import { reportText } from "../../../shared/report/text";
import type { ReportTable } from "../../../shared/report/tree";
import { countOf, listOf } from "../../../shared/wording";
import { print, printJson } from "../terminal";
import { wholeNumber, withWorkers } from "../workers";

const VARIABLES_A_TABLE = 8;

function responseTables({ shocks }: ModelView, { responses }: SolutionView): Omit<ReportTable, "kind" | "id">[] {
  return shocks.flatMap((shock) => {
    const all = withoutNoise(responses.filter((response) => response.shock === shock));
    return Array.from({ length: Math.ceil(all.length / VARIABLES_A_TABLE) }, (_, part) => {
      const shown = all.slice(part * VARIABLES_A_TABLE, (part + 1) * VARIABLES_A_TABLE);
      return {
        title: `Responses to one standard deviation of ${shock}${part > 0 ? " (continued)" : ""}`,
        columns: [
          { label: "Horizon", format: "integer" },
          ...shown.map(({ variable }) => ({ label: variable, format: "number" }) as const),
        ],
        rows: shown[0].values.map((_, horizon) => [horizon, ...shown.map(({ values }) => values[horizon])]),
      };
    });
  });
}

function summary(title: string, view: ModelView, solution: SolutionView): string {
  const tables = responseTables(view, solution);
  tables.unshift({
    title: "Steady state",
    columns: [
      { label: "Variable", format: "text" },
      { label: "Value", format: "number" },
    ],
    rows: Object.entries(solution.steadyState),
  });
  if (view.skipped.length > 0) {
    const rows = view.skipped.map(({ place, text }) => [place.line, text]);
    tables.push({
      title: "Not run",
      columns: [
        { label: "Line", format: "integer" },
        { label: "Text", format: "text" },
      ],
      rows,
    });
  }
  const size = `${countOf(view.variables.length, "variable")} and ${countOf(view.shocks.length, "shock")}`;
  const roots = countOf(solution.forwardLooking.length, "explosive root");
  const uses = view.files.length > 0 ? ` It uses ${listOf(view.files)}.` : "";
  return reportText({
    title,
    answer: `The model, with ${size}, has one stable solution: ${roots} for as many forward-looking variables.${uses}`,
    warnings: view.warnings,
    sections: [{ title, blocks: tables.map((table) => ({ kind: "table", id: "solution", ...table })) }],
    methods: "",
    settings: [],
    references: [],
  });
}

async function solve(file: string, { horizon, json }: { horizon: number; json?: boolean }): Promise<void> {
  const view = await withWorkers((pool) => pool.run("solve", { path: path.resolve(file), horizon }), 1);
  const { fault, solution, parameters, skipped, warnings, files } = view;
  if (fault)
    throw new InputError([faultText(fault), ...warnings.map(({ message }) => `Warning: ${message}`)].join("\n"));
  if (solution && json)
    printJson({
      ...solution,
      parameters,
      skipped: skipped.map(({ place, text }) => ({ ...place, text })),
      warnings,
      files,
    });
  else if (solution) print(summary(path.basename(file), view, solution));
}

export function addSolve(program: Command): void {
  program
    .command("solve")
    .description("give the steady state and first-order responses of a Dynare model file")
    .argument("<model>", "a .mod file")
    .option("--horizon <h>", "the last horizon of the responses", wholeNumber(0, 10_000), 20)
    .option("--json", "print the solution as JSON")
    .action(solve);
}
