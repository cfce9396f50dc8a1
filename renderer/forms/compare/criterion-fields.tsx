import { useState, type ReactElement } from "react";
import { judgesVariance, type Criterion } from "../../../shared/inference/comparison/schema";
import { CRITERION_LABELS, PENALTY_LABELS, WEIGHTING_LABELS } from "../../../shared/methods/compare/labels";
import { NumberField, Row, SegmentedField, SelectField, SeriesField, useOption, useScope } from "../kit/index";
import { listed, type ModelDraft } from "./drafts";

type CriterionDraft = Readonly<Record<string, unknown>>;

const without = (criterion: CriterionDraft | undefined, ...keys: string[]): CriterionDraft =>
  Object.fromEntries(Object.entries(criterion ?? {}).filter(([key]) => !keys.includes(key)));

const isOfVariance = (kind: unknown): boolean => judgesVariance({ kind } as Criterion);

function HoldoutFields(): ReactElement {
  return (
    <Row>
      <NumberField
        at={["criterion", "holdout"]}
        label="Rows held out"
        help="How many of the last rows are forecast. The rows before them are the first estimation window."
      />
      <SelectField
        at={["criterion", "scheme"]}
        label="Window"
        choices={{ fixed: "Fixed", recursive: "Recursive", rolling: "Rolling" }}
        help="Fixed estimates once. Recursive re-estimates for each forecast on all the rows so far; rolling, on a window of constant length."
      />
    </Row>
  );
}

export function CriterionFields(): ReactElement {
  const criterion = useOption<CriterionDraft>("criterion");
  const kind = useOption<string>(["criterion", "kind"]).value;
  const penalized = useOption<string>(["criterion", "penalty"]).value !== "none";
  const models = listed(useOption<readonly ModelDraft[]>("models").value);
  const { rows } = useScope().start;
  // Emptying the box of held-out rows must not take the box away.
  const [editing, setEditing] = useState(false);
  const heldOut = editing || Boolean(criterion.given?.holdout);
  const judge = (where: string): void =>
    criterion.set(
      where === "in"
        ? without(criterion.given, "holdout", "scheme")
        : { ...without(criterion.given, "penalty"), holdout: Math.max(5, Math.min(500, Math.round(rows / 3))) },
    );
  return (
    <>
      <SelectField
        at={["criterion", "kind"]}
        label="Criterion"
        choices={CRITERION_LABELS}
        onChange={(chosen) =>
          criterion.set({
            ...without(criterion.given, "penalty", isOfVariance(chosen) ? "" : "realized"),
            kind: chosen,
          })
        }
        help="Likelihood judges the whole forecast distribution. Squared and absolute error judge the forecast of the mean. QLIKE judges that of the variance, and is less swayed by a few wild days than its squared error. GMM judges how nearly moment conditions hold."
      />
      {(isOfVariance(kind) || criterion.given?.realized !== undefined) && (
        <SeriesField
          at={["criterion", "realized"]}
          optional
          label="Realized variance"
          help="A measure of each row's variance, in the units of the squared response. Without one, forecasts are judged against the squared response."
        />
      )}
      <SegmentedField
        at={["criterion", "sample"]}
        label="Judged"
        choices={{ in: "In sample", out: "Out of sample" }}
        value={heldOut ? "out" : "in"}
        onChange={judge}
        help="In sample, each model is judged on the rows that it was fitted to. Out of sample, it forecasts the last rows from the earlier ones."
      />
      {heldOut && (
        <div onFocus={() => setEditing(true)} onBlur={() => setEditing(false)}>
          <HoldoutFields />
        </div>
      )}
      {((kind === "likelihood" && !heldOut) || penalized) && (
        <SegmentedField
          at={["criterion", "penalty"]}
          label="Penalty"
          choices={PENALTY_LABELS}
          help="Charges each parameter 1 (AIC), ln(n)/2 (SBC) or ln ln n (HQ) units of log-likelihood. AICc charges more than AIC where the rows are few."
        />
      )}
      {models.some((model) => model?.family === "iv" || model?.family === "gmm") && (
        <SelectField
          at={["criterion", "weighting"]}
          label="GMM weights"
          choices={WEIGHTING_LABELS}
          help="How moment conditions are weighted, in estimation and in the GMM criterion. Two-step weights differ from model to model; identity weights depend on the instruments' units."
        />
      )}
    </>
  );
}
