/** What models and data files commonly call the same thing. Levels enter a model in logs. */
const KINDS: readonly { readonly variable: RegExp; readonly column: RegExp; readonly level?: boolean }[] = [
  { variable: /^(y|output|gdp)$/i, column: /^((real_?|r)?gdp|gdpc1)$/i, level: true },
  { variable: /^(c|cons|consumption)$/i, column: /^((real_?|r)cons\w*|pcecc96)$/i, level: true },
  { variable: /^(inv|inve|invest|investment)$/i, column: /^((real_?|r)inv\w*|gpdic1)$/i, level: true },
  { variable: /^(pi|pie|pinf|infl|inflation)$/i, column: /^(inf|infl|inflation)$/i },
  { variable: /^(r|rate|interest|ffr)$/i, column: /^(tbill?(rate)?|tb3ms|fedfunds|ffr|policy_?rate)$/i },
  { variable: /^(unemp|unemployment)$/i, column: /^(unemp|unemployment|unrate)$/i },
];

export const isAlike = (variable: string, column: string): boolean =>
  variable.toLowerCase() === column.toLowerCase() ||
  KINDS.some((kind) => kind.variable.test(variable) && kind.column.test(column));

/** The one column whose name suggests a variable of the model, as an expression. */
export function likelySeries(
  variable: string,
  columns: readonly string[],
): { expression: string; trends: boolean } | null {
  const [column, rival] = columns.filter((name) => isAlike(variable, name));
  if (column === undefined || rival !== undefined) return null;
  const trends = KINDS.some((kind) => kind.level && kind.column.test(column));
  return { expression: trends ? `100*log(${column})` : column, trends };
}
