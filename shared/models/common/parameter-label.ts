import { subscript } from "../../wording";

const SYMBOLS: Readonly<Record<string, string>> = {
  mu: "μ",
  ar: "φ",
  ma: "θ",
  sar: "Φ",
  sma: "Θ",
  omega: "ω",
  alpha: "α",
  gamma: "γ",
  beta: "β",
  nu: "ν",
  sigma: "σ",
};

/** A fitted model's parameter as a report names it. */
export function parameterLabel(name: string): string {
  const [, stem, lag] = /^(mu|s?ar|s?ma|omega|alpha|gamma|beta|nu|sigma)(\d*)$/.exec(name) ?? [];
  if (!stem || (/^s?(ar|ma)$/.test(stem) && !lag)) return name === "constant" ? "Constant" : name;
  return SYMBOLS[stem] + subscript(lag);
}

/** The same for one that may be the coefficient of a series, which `nameOf` may have a label for. */
export function termLabel(name: string, nameOf: (term: string) => string): string {
  const label = nameOf(name);
  return label === name ? parameterLabel(name) : label;
}
