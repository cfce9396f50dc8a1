import { namesIn, parseExpression, type Expression } from "../data/expression";
import { expressionText } from "../data/expression-text";
import type { Dataset } from "../data/table";
import { isInputError } from "../input-error";
import { subscript } from "../wording";

/** What a report calls a series, or a term made from one such as "region: North". */
export type SeriesNamer = (term: string) => string;

export interface SeriesNames {
  readonly nameOf: SeriesNamer;
  /** The labels that `nameOf` has given so far, by name. */
  readonly used: ReadonlyMap<string, string>;
  /** A message with the label after each series that it quotes. The name stays, as the remedy lies in the form. */
  glossed(message: string): string;
  /** Any text, less the backquotes around the names of series. */
  unquoted(text: string): string;
}

const BACKQUOTED = /`((?:[^`]|``)+)`/g;
const OPERATOR = /[-+*/^<>=&|×]/;

/** A name that would read as part of the arithmetic around it gets brackets in place of its backquotes. */
function withoutBackquotes(text: string, isName: (name: string) => boolean): string {
  return text.replace(BACKQUOTED, (whole: string, inner: string, at: number) => {
    const name = inner.replaceAll("``", "`");
    if (!isName(name)) return whole;
    const after = text
      .slice(at + whole.length)
      .trimStart()
      .charAt(0);
    const beside = text.slice(0, at).trimEnd().slice(-1) + after;
    const blends = (OPERATOR.test(name) && OPERATOR.test(beside)) || (after === "^" && name.includes(" "));
    return blends ? `(${name})` : name;
  });
}

const enclosed = (name: string): string => (/[×/]| [-+] /.test(name) ? `(${name})` : name);

/** The usual transformations as a paper writes them. */
const NOTATION: Readonly<Record<string, (name: string, periods: number) => string>> = {
  log: (name) => `log ${enclosed(name)}`,
  diff: (name, periods) => `Δ${periods === 1 ? "" : subscript(periods)} ${enclosed(name)}`,
  dlog: (name, periods) => `Δ${periods === 1 ? "" : subscript(periods)} log ${enclosed(name)}`,
  lag: (name, periods) => (periods === 0 ? name : `${name} (t${periods < 0 ? "+" : "−"}${Math.abs(periods)})`),
};

/** The expression with each name, and the usual transformations of it, as one name in words. */
function inWords(node: Expression, labelOf: (name: string) => string): Expression {
  const inner = (part: Expression): Expression => inWords(part, labelOf);
  if (node.kind === "name") return { kind: "name", name: labelOf(node.name) };
  if (node.kind === "negate") return { ...node, operand: inner(node.operand) };
  if (node.kind === "binary") {
    const [left, right] = [inner(node.left), inner(node.right)];
    return node.operator === "*" && left.kind === "number" && right.kind === "name"
      ? { kind: "name", name: `${left.value} × ${enclosed(right.name)}` }
      : { ...node, left, right };
  }
  if (node.kind !== "call") return node;
  const operands = node.operands.map(inner);
  const [series, periods = { kind: "number", value: 1 } as const] = operands;
  return node.name in NOTATION && series.kind === "name" && periods.kind === "number"
    ? { kind: "name", name: NOTATION[node.name](series.name, periods.value) }
    : { ...node, operands };
}

function parsed(term: string): Expression | null {
  try {
    return parseExpression(term);
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

/** Labels by name. One that is another's too, or is another's name, is followed by its own name. */
export function distinctLabels(given: readonly (readonly [string, string | undefined])[]): Map<string, string> {
  const shown = given.map(([name, label]) => label?.trim() || name);
  const counts = new Map<string, number>();
  for (const label of shown) counts.set(label, (counts.get(label) ?? 0) + 1);
  return new Map(
    given.flatMap(([name], at) =>
      shown[at] === name ? [] : [[name, counts.get(shown[at]) === 1 ? shown[at] : `${shown[at]} (${name})`] as const],
    ),
  );
}

export function seriesNames(data: Dataset | null): SeriesNames {
  const known = new Set([...(data?.table.columns.map(({ name }) => name) ?? []), ...Object.keys(data?.derived ?? {})]);
  const given = new Map(Object.entries(data?.labels ?? {}));
  const labels = distinctLabels([...known].map((name) => [name, given.get(name)]));
  const used = new Map<string, string>();
  const labelOf = (name: string): string => {
    const label = labels.get(name);
    if (label !== undefined) used.set(name, label);
    return label ?? name;
  };
  const nameOf = (term: string): string => {
    const expression = labels.size > 0 ? parsed(term) : null;
    if (expression) {
      if (![...namesIn(expression)].some((name) => known.has(name))) return term;
      return withoutBackquotes(expressionText(inWords(expression, labelOf)), () => true);
    }
    const [, head, rest] = /^(.*?): (.*)$/s.exec(term) ?? [];
    if (head === undefined) return term;
    return known.has(head) ? `${labelOf(head)}: ${rest}` : `${head}: ${nameOf(rest)}`;
  };
  const isLabelled = (term: string): boolean => {
    const expression = labels.size > 0 ? parsed(term) : null;
    return expression !== null && [...namesIn(expression)].some((name) => labels.has(name));
  };
  const glossed = (message: string): string =>
    message.replace(/"([^"]+)"/g, (whole, term: string) => (isLabelled(term) ? `${whole} (${nameOf(term)})` : whole));
  return { nameOf, used, glossed, unquoted: (text) => withoutBackquotes(text, (name) => known.has(name)) };
}
