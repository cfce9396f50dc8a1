import * as z from "zod";
import { range } from "../../numerics/vector";
import { armaName } from "../simulable/parameters";
import { fixedSchema, type SimulableOptions } from "../simulable/schema";

export const MOST_CANDIDATES = 100;

const on = z.enum(["level", "log-square"]).default("level");
const fixed = fixedSchema;

/** The auxiliary families, given the schema of an order with a range and a default. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the type is what zod infers from it
function families<Order extends z.ZodType>(order: (least: number, most: number, usual: number) => Order) {
  return z.discriminatedUnion("family", [
    z.strictObject({ family: z.literal("arma"), ar: order(0, 50, 0), ma: order(0, 10, 0), on, fixed }),
    z.strictObject({ family: z.literal("garch"), arch: order(1, 30, 1), garch: order(0, 3, 1), fixed }),
    z.strictObject({ family: z.literal("gram-charlier"), order: order(3, 10, 4), on, fixed }),
    z.strictObject({
      family: z.literal("snp"),
      ar: order(0, 12, 0),
      arch: order(0, 12, 1),
      garch: order(0, 1, 1),
      order: order(2, 10, 4),
      fixed,
    }),
    z.strictObject({ family: z.literal("skewed-t"), on, fixed }),
    z.strictObject({ family: z.literal("quantiles"), count: order(2, 25, 7), on, fixed }),
    z.strictObject({ family: z.literal("euler"), fixed }),
    z.strictObject({ family: z.literal("var"), lags: order(0, 12, 1), on, fixed }),
  ]);
}

export const auxiliarySchema = families((least, most, usual) => z.int().min(least).max(most).default(usual));

/** Each order may be a list, which stands for one candidate an entry. */
export const auxiliaryGroupSchema = families((least, most, usual) => {
  const one = z.int().min(least).max(most);
  return z
    .union([one, z.array(one).min(1).max(MOST_CANDIDATES)], "Give a whole number, or a list of them.")
    .default(usual);
});

export type AuxiliaryOptions = z.infer<typeof auxiliarySchema>;
export type AuxiliaryGroup = z.infer<typeof auxiliaryGroupSchema>;

export function candidateCount(group: AuxiliaryGroup): number {
  return Object.values(group).reduce<number>((count, value) => count * (Array.isArray(value) ? value.length : 1), 1);
}

/** Every combination of the listed orders, the last varying fastest. */
export function candidatesOf(group: AuxiliaryGroup): AuxiliaryOptions[] {
  const list = Object.entries(group).find(([, value]) => Array.isArray(value));
  if (!list) return [group as AuxiliaryOptions];
  return (list[1] as number[]).flatMap((order) => candidatesOf({ ...group, [list[0]]: order }));
}

function familyName(options: AuxiliaryOptions): string {
  switch (options.family) {
    case "arma":
      return armaName(options.ar, options.ma);
    case "garch":
      return options.garch === 0 ? `ARCH(${options.arch})` : `GARCH(${options.arch},${options.garch})`;
    case "gram-charlier":
      return `Gram–Charlier(${options.order})`;
    case "snp":
      return `SNP(${options.ar},${options.arch},${options.garch},${options.order})`;
    case "skewed-t":
      return "Skewed t";
    case "quantiles":
      return `Quantiles(${options.count})`;
    case "euler":
      return "Euler";
    case "var":
      return `VAR(${options.lags})`;
  }
}

export const isOnLogSquares = (options: AuxiliaryGroup): boolean => "on" in options && options.on === "log-square";

export function auxiliaryName(options: AuxiliaryOptions): string {
  return familyName(options) + (isOnLogSquares(options) ? " on log squares" : "");
}

/** Candidates that suit a model with `parameters` free parameters. The first suits most samples. */
export function defaultAuxiliaries(model: SimulableOptions, parameters: number): AuxiliaryGroup[] {
  switch (model.family) {
    case "arma": {
      const least = Math.max(1, model.ar + model.ma);
      const autoregressions: AuxiliaryGroup = {
        family: "arma",
        ar: range(least, least + 6).filter((order) => order <= 50),
        ma: 0,
        on: "level",
      };
      if (model.ma === 0 || model.ma > 10) return [autoregressions];
      return [{ family: "arma", ar: model.ar, ma: model.ma, on: "level" }, autoregressions];
    }
    case "stochastic-volatility":
      return [
        { family: "garch", arch: 1, garch: 1 },
        { family: "snp", ar: 0, arch: 1, garch: 1, order: 4 },
        { family: "arma", ar: 1, ma: 1, on: "log-square" },
        { family: "arma", ar: [5, 10], ma: 0, on: "log-square" },
      ];
    case "stable":
      return [
        { family: "skewed-t", on: "level" },
        { family: "quantiles", count: [5, 7, 9], on: "level" },
      ];
    case "geometric-brownian":
      return [{ family: "euler" }, { family: "quantiles", count: [3, 5], on: "level" }];
    case "file": {
      if (typeof model.observed !== "string" && model.observed.length > 1) {
        return [{ family: "var", lags: [1, 2, 3], on: "level" }];
      }
      const least = Math.min(47, Math.max(1, parameters - 2));
      return [
        { family: "arma", ar: range(least, least + 4), ma: 0, on: "level" },
        { family: "snp", ar: 1, arch: 1, garch: 0, order: [2, 4] },
      ];
    }
  }
}
