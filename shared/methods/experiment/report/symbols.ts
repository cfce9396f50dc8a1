import { parameterLabel } from "../../../models/common/parameter-label";
import type { Design } from "../design";
import { labelOf } from "../grid";
import type { CellSummary } from "../summary";

/** The design and its figures with each parameter as a report prints it. The result keeps the names. */
export function inSymbols(design: Design, summaries: readonly CellSummary[]): { design: Design; cells: CellSummary[] } {
  const symbolOf = (name: string): string =>
    design.parameterLabels[design.parameterNames.indexOf(name)] ?? parameterLabel(name);
  const settings = design.cells.map((cell) => ({
    ...cell,
    coordinates: cell.coordinates.map((one) =>
      one.dimension === "parameter" ? { ...one, name: symbolOf(one.name) } : one,
    ),
  }));
  const cells = summaries.map((summary, i) => ({
    ...summary,
    label: labelOf(settings[i].caseLabel, settings[i].coordinates),
    // An estimate's label opens with its parameter, as in "rho, all responses".
    estimates: summary.estimates.map((one) => ({ ...one, label: one.label.replace(/^[^,]+/, symbolOf) })),
  }));
  return { design: { ...design, cells: settings }, cells };
}
