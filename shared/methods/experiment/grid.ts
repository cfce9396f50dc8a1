import { InputError } from "../../input-error";
import { MOST_CELLS, type ExperimentCase, type ExperimentOptions } from "./schema";

/** The value that one dimension of the grid has in a cell. */
export interface Coordinate {
  readonly dimension: "length" | "degrees" | "parameter";
  /** For people: "T", "ν" or the parameter's name. */
  readonly name: string;
  readonly value: number;
}

/** One case at one point of the grid, before its model is consulted. */
export interface GridPoint {
  /** The position of its case; null if there are no cases. */
  readonly position: number | null;
  readonly caseLabel: string | null;
  /** Of the dimensions that have more than one value. */
  readonly coordinates: readonly Coordinate[];
  readonly length: number;
  /** Null for Gaussian shocks. */
  readonly degrees: number | null;
  readonly parameters: Readonly<Record<string, number>>;
  readonly analysis: ExperimentOptions["analysis"];
  readonly correct: string | null;
}

function dimensionsOf({ length, degrees, parameters = {} }: ExperimentOptions["grid"]): Coordinate[][] {
  const along = (dimension: Coordinate["dimension"], name: string, values: readonly number[] = []): Coordinate[] =>
    [...new Set(values)].map((value) => ({ dimension, name, value }));
  return [
    along("length", "T", length),
    along("degrees", "ν", degrees),
    ...Object.entries(parameters).map(([name, values]) => along("parameter", name, values)),
  ].filter((coordinates) => coordinates.length > 0);
}

function pointOf(
  { generate, analysis, correct }: ExperimentOptions,
  own: Partial<ExperimentCase>,
  coordinates: readonly Coordinate[],
): Omit<GridPoint, "position" | "coordinates"> {
  const on = (wanted: Coordinate["dimension"]): Coordinate[] =>
    coordinates.filter(({ dimension }) => dimension === wanted);
  const shocks = own.shocks ?? generate.shocks;
  const ofModel = "degrees" in generate.model ? generate.model.degrees : undefined;
  const degrees = shocks ? (shocks.distribution === "t" ? shocks.degrees : undefined) : ofModel;
  const varied = Object.fromEntries(on("parameter").map(({ name, value }) => [name, value]));
  return {
    caseLabel: own.label ?? null,
    length: on("length").at(0)?.value ?? own.length ?? generate.length,
    degrees: on("degrees").at(0)?.value ?? degrees ?? null,
    parameters: { ...generate.parameters, ...own.parameters, ...varied },
    analysis: { ...(own.analysis?.method === undefined && analysis), method: analysis.method, ...own.analysis },
    correct: (own.correct ?? correct)?.toString() ?? null,
  };
}

function refuseClashes({ cases, grid }: ExperimentOptions): void {
  cases.forEach(({ label, length, shocks, parameters = {} }, position) => {
    if (cases.findIndex((other) => other.label === label) < position) {
      throw new InputError("An earlier case has the same label. Give each its own.", ["cases", position, "label"]);
    }
    const parameter = Object.keys(parameters).find((name) => Object.hasOwn(grid.parameters ?? {}, name));
    const field =
      length && grid.length ? ["length"] : shocks && grid.degrees ? ["shocks"] : parameter && ["parameters", parameter];
    if (field)
      throw new InputError("The grid varies this too. Set it in one place only.", ["cases", position, ...field]);
  });
}

/** Every case crossed with every dimension of the grid, the last dimension varying fastest. */
export function gridPoints(options: ExperimentOptions): GridPoint[] {
  const dimensions = dimensionsOf(options.grid);
  const cases: Partial<ExperimentCase>[] = options.cases.length > 0 ? options.cases : [{}];
  const count = dimensions.reduce((product, { length }) => product * length, cases.length);
  if (count > MOST_CELLS) {
    const cause = `The grid and the cases make ${count} combinations; the limit is ${MOST_CELLS}.`;
    throw new InputError(`${cause} List fewer values, or split the experiment.`, ["grid"]);
  }
  refuseClashes(options);
  const crossed = dimensions.reduce<Coordinate[][]>(
    (rows, dimension) => rows.flatMap((row) => dimension.map((coordinate) => [...row, coordinate])),
    [[]],
  );
  return cases.flatMap((own, position) =>
    crossed.map((coordinates) => ({
      ...pointOf(options, own, coordinates),
      position: options.cases.length > 0 ? position : null,
      coordinates: coordinates.filter((_, i) => dimensions[i].length > 1),
    })),
  );
}

/** "Weak, T = 50, ar1 = 0.5"; empty if there is neither a case nor a coordinate. */
export function labelOf(caseLabel: string | null, coordinates: readonly Coordinate[]): string {
  const parts = coordinates.map(({ name, value }) => `${name} = ${String(value).replace("-", "−")}`);
  return (caseLabel === null ? parts : [caseLabel, ...parts]).join(", ");
}
