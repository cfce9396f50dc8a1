import { futureTerms } from "../../data/future";
import { buildSample, type Sample, type SeriesRequest, type Term } from "../../data/sample";
import type { Dataset } from "../../data/table";
import { planCandidate, type Candidate } from "../../inference/comparison/candidate";
import { lagOf } from "../../inference/fitted-mean";
import { InputError, type FieldPath } from "../../input-error";
import type { Estimator } from "../../models/common/estimator";
import { familyOf, type ModelOptions } from "../../models/fitted";
import { isConstant } from "../../numerics/vector";
import { countOf } from "../../wording";
import type { SearchOptions } from "./schema";

const LEAST_ROWS = { searched: 6, heldOut: 5 } as const;

/** A response and every series that a model of it may read: plain data, which can be sent to a worker. */
export interface Equation {
  readonly response: Float64Array;
  readonly terms: ReadonlyMap<string, readonly Term[]>;
  /** The rows that the search sees. */
  readonly rows: number;
}

/** An equation with what only the leading process needs. */
export interface EquationData {
  readonly equation: Equation;
  readonly sample: Omit<Sample, "terms">;
  readonly name: string;
  /** The data, cut to the sample. */
  readonly data: Dataset;
  /** The equation continued over the rows to forecast, where the response repeats its last value. */
  readonly continued: Equation;
}

const keyOf = ({ expression, categories }: SeriesRequest): string => `${categories ?? ""}:${expression}`;
const requestsOf = (model: ModelOptions): readonly SeriesRequest[] => planCandidate(model, () => false).requests;

/** The rows before the holdout. */
export function searchedRows({ holdout }: SearchOptions, length: number): number {
  if (length < LEAST_ROWS.searched) {
    throw new InputError(
      `The sample has only ${countOf(length, "row")}; ${LEAST_ROWS.searched} is the least. Widen it.`,
    );
  }
  const most = length - LEAST_ROWS.searched;
  if (holdout === 0 || (holdout >= LEAST_ROWS.heldOut && holdout <= most)) return length - holdout;
  const remedy =
    most < LEAST_ROWS.heldOut
      ? "Hold none out."
      : `Hold out ${LEAST_ROWS.heldOut} to ${most}, leaving enough for the search.`;
  throw new InputError(`The sample has ${countOf(length, "row")}. ${remedy}`, ["holdout"]);
}

interface Wanted {
  /** Models that between them read every series. */
  readonly widest: readonly ModelOptions[];
  /** The field of the search that stands for a field of those models. */
  place(path: FieldPath): FieldPath;
  readonly steps: number;
  /** Whether the model's forecasts can stand in for the lags of the response among its regressors. */
  readonly iterates?: boolean;
}

/** Reads the series on the one sample that is common to all the models. */
export function readEquation(
  options: SearchOptions,
  data: Dataset,
  { widest, place, steps, iterates }: Wanted,
): EquationData {
  const { response: name } = options;
  if (name === undefined)
    throw new InputError("Choose the response: the series that the models explain.", ["response"]);
  const family = familyOf(widest[0]);
  const distinct = new Map(widest.flatMap(requestsOf).map((request) => [keyOf(request), request]));
  const requests = [...distinct.values()].map((request) => ({ ...request, path: place(request.path) }));
  const own = { expression: name, path: ["response"], gaps: family.skipsGaps };
  const {
    terms: [[{ values: response }], ...terms],
    ...sample
  } = buildSample(data, [own, ...requests], family.dynamic === true);
  const rows = searchedRows(options, sample.length);
  if (isConstant(response.subarray(0, rows).filter((value) => !Number.isNaN(value)))) {
    throw new InputError(
      "The response is constant over the rows searched, so there is nothing to explain. Choose another.",
      ["response"],
    );
  }
  const fault = family.responseFault?.(widest[0], response, sample.calendar);
  if (fault) throw new InputError(`The family does not suit this response. ${fault}`, ["space", "family"]);

  const keyed = (all: Sample["terms"]): Equation["terms"] =>
    new Map(requests.map((request, i) => [keyOf(request), all[i]]));
  const equation = { response, terms: keyed(terms), rows };
  const longer = new Float64Array(response.length + steps).fill(response[response.length - 1]);
  longer.set(response);
  const mayLack = (term: Term): boolean => iterates === true && lagOf(term, response) > 0;
  const future =
    steps > 0 ? futureTerms(data, requests, { ...sample, terms }, { steps, response: name, mayLack }) : terms;
  return {
    equation,
    sample,
    name,
    data: { ...data, sample: { from: sample.range.first + 1, to: sample.range.end } },
    continued: { ...equation, response: longer, terms: keyed(future), rows: response.length },
  };
}

export function specify({ terms, response }: Equation, model: ModelOptions): Candidate {
  const plan = planCandidate(model, () => false);
  return plan.complete(
    plan.requests.map((request) => terms.get(keyOf(request)) ?? []),
    response,
  );
}

/** A failure is an input error. */
export function estimatorOf(equation: Equation, model: ModelOptions): Estimator {
  const { response } = equation;
  const criterion = { kind: "likelihood", holdout: 0, horizon: 1, weighting: "instruments" } as const;
  return familyOf(model).bind(specify(equation, model), { response, criterion, lags: undefined }).estimator;
}

const shortened = new WeakMap<Equation, Equation>();

/** The equation without its held-out rows, so that nothing of them can reach the search. */
export function searchedPart(equation: Equation): Equation {
  const { response, terms, rows } = equation;
  if (rows === response.length) return equation;
  const cut = (term: Term): Term => ({ ...term, values: term.values.subarray(0, rows) });
  const part = shortened.get(equation) ?? {
    ...equation,
    response: response.subarray(0, rows),
    terms: new Map([...terms].map(([key, own]) => [key, own.map(cut)])),
  };
  shortened.set(equation, part);
  return part;
}
