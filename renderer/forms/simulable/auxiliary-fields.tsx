import type { ReactElement } from "react";
import { AUXILIARY_FAMILIES, defaultAuxiliaries, type AuxiliaryGroup } from "../../../shared/models/auxiliaries";
import { simulableSchema } from "../../../shared/models/simulable";
import { checkOptions } from "../../../shared/parse-options";
import {
  NumberField,
  NumberListField,
  Row,
  SegmentedField,
  SelectField,
  TypedField,
  useOption,
  type Notation,
} from "../kit/index";
import { useEstimated, type DraftEstimatedModel } from "./estimation-fields";

type Family = AuxiliaryGroup["family"];

interface FamilyForm {
  readonly orders: readonly (readonly [key: string, label: string, help: string])[];
  readonly logSquares?: boolean;
  readonly initial?: Readonly<Record<string, number>>;
}

const AR = ["ar", "AR order", "The number of autoregressive lags."] as const;
const ARCH = ["arch", "ARCH order", "The lags of the squared errors in the variance."] as const;
const GARCH = ["garch", "GARCH order", "The lags of the variance itself; 0 makes an ARCH model."] as const;

const FAMILIES: Readonly<Record<Family, FamilyForm>> = {
  arma: {
    orders: [AR, ["ma", "MA order", "The number of moving-average lags."]],
    logSquares: true,
    initial: { ar: 3 },
  },
  garch: { orders: [ARCH, GARCH] },
  snp: {
    orders: [
      AR,
      ARCH,
      GARCH,
      ["order", "Hermite order", "The degree of the polynomial in the density; 2 leaves it Gaussian."],
    ],
  },
  "gram-charlier": {
    orders: [["order", "Order (K)", "The last Hermite term: 3 adds skewness and 4 kurtosis."]],
    logSquares: true,
  },
  "skewed-t": { orders: [], logSquares: true },
  quantiles: {
    orders: [["count", "Number of quantiles", "They are spread from tail to tail, further out the more there are."]],
    logSquares: true,
  },
  "level-effect": { orders: [AR] },
  euler: { orders: [] },
  var: { orders: [["lags", "Lags", "Of every series in every equation."]], logSquares: true },
};

const CHOICES = Object.fromEntries([...AUXILIARY_FAMILIES].map(([family, { label }]) => [family, label]));

/** "sigma = 1, mu = 0" for `{sigma: 1, mu: 0}`. */
const ASSIGNMENTS: Notation = {
  format: (value) =>
    typeof value === "object" && value
      ? Object.entries(value)
          .map((pair) => pair.join(" = "))
          .join(", ")
      : String(value ?? ""),
  parse(text) {
    if (text.trim() === "") return undefined;
    const pairs = text
      .replaceAll("−", "-")
      .split(/[,;]/)
      .map((pair) => pair.split("=").map((part) => part.trim()));
    const readable = pairs.every(
      ([name, value, more]) => name && value && more === undefined && Number.isFinite(Number(value)),
    );
    return readable ? Object.fromEntries(pairs.map(([name, value]) => [name, Number(value)])) : text;
  },
};

/** The auxiliary models that a run uses when none is named. Empty while the model is unfinished. */
export function useSuggestedAuxiliaries(): AuxiliaryGroup[] {
  const model = useOption<DraftEstimatedModel>("model").given;
  const { free } = useEstimated(model);
  const checked = checkOptions(simulableSchema, model);
  return "options" in checked ? defaultAuxiliaries(checked.options, free.length) : [];
}

/** The auxiliary model in scope. With `lists`, each order may be a list that stands for several candidates. */
export function AuxiliaryFields({ lists }: { lists: boolean }): ReactElement {
  const auxiliary = useOption<{ family?: string }>([]);
  const family = auxiliary.given?.family ?? "";
  const { orders = [], logSquares } = Object.hasOwn(FAMILIES, family) ? FAMILIES[family as Family] : {};
  const orderField = ([key, label, help]: FamilyForm["orders"][number]): ReactElement =>
    lists ? (
      <NumberListField
        key={key}
        at={key}
        single
        label={label}
        help={`${help} A list, such as 1 to 9, makes one candidate of each.`}
      />
    ) : (
      <NumberField key={key} at={key} label={label} help={help} />
    );
  return (
    <>
      <SelectField
        at="family"
        label="Family"
        choices={CHOICES}
        onChange={(chosen) => auxiliary.set({ family: chosen, ...FAMILIES[chosen as Family].initial })}
        help="It need not be true. It must have at least as many parameters as the model, and respond to each of the model's."
      />
      {orders.length > 0 && <Row>{orders.slice(0, 2).map(orderField)}</Row>}
      {orders.length > 2 && <Row>{orders.slice(2).map(orderField)}</Row>}
      {logSquares && (
        <SegmentedField
          at="on"
          label="Fitted to"
          choices={{ level: "The series", "log-square": "Its log squares" }}
          help="Log squares make volatility linear, so that an ARMA model can describe it."
        />
      )}
      <TypedField
        at="fixed"
        label="Held at"
        notation={ASSIGNMENTS}
        placeholder="none, or as in sigma = 1"
        help="Auxiliary parameters held at a value, which do not count in q."
      />
    </>
  );
}
