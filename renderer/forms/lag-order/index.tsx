import { useState, type ReactElement } from "react";
import type { Frequency } from "../../../shared/data/calendar";
import { lagOrderSchema, RULE_LABELS } from "../../../shared/methods/lag-order/schema";
import {
  CheckListField,
  Fold,
  NumberField,
  NumberListField,
  SegmentedField,
  SeriesField,
  SeriesListField,
  useOption,
} from "../kit/index";
import type { MethodForm } from "../method-form";

const USUAL_LAGS: Partial<Record<Frequency, number>> = { quarterly: 8, monthly: 13, weekly: 8, daily: 10 };

function MaFields(): ReactElement {
  const ma = useOption<{ coefficients?: unknown; order?: unknown }>("ma");
  // Emptying the box removes the whole option, but must not take the box away.
  const [lastChosen, setLastChosen] = useState("none");
  const kind = ma.given ? (ma.given.order === undefined ? "known" : "estimated") : lastChosen;
  const choose = (chosen: string): void => {
    setLastChosen(chosen);
    ma.set(chosen === "known" ? { coefficients: [0.5] } : chosen === "estimated" ? { order: 1 } : undefined);
  };
  return (
    <div onFocus={() => setLastChosen(kind)} className="list">
      <SegmentedField
        at="ma"
        label="MA part"
        choices={{ none: "None", known: "Known", estimated: "Estimated" }}
        value={kind}
        onChange={choose}
        help="Allows for a moving average in the errors beside the AR lags, as differencing or overlapping periods leave. If it is estimated, estimation and testing alternate until they agree."
      />
      {kind === "known" && (
        <NumberListField
          at={["ma", "coefficients"]}
          label="MA coefficients"
          placeholder="none"
          help="θ₁, θ₂… in u(t) + θ₁ u(t − 1) + …, with the signs of R and Stata."
        />
      )}
      {kind === "estimated" && (
        <NumberField
          at={["ma", "order"]}
          label="MA order"
          placeholder="0"
          help="The number of MA coefficients to estimate, up to 4."
        />
      )}
    </div>
  );
}

function Fields(): ReactElement {
  const changed = [useOption("ma"), useOption("level"), useOption("strategy")].some(
    ({ given, fallback }) => given !== undefined && given !== fallback,
  );
  const [open] = useState(changed);
  return (
    <>
      <SeriesField
        at="series"
        label="Series"
        help="A column, or an expression such as 100*dlog(gdp). Apart from the terms below it should be stationary."
      />
      <SegmentedField
        at="deterministic"
        label="Deterministic terms"
        choices={{ none: "None", constant: "Constant", trend: "With trend" }}
        help="What is taken out of the series before its lags are judged: nothing, a constant, or a constant and a linear trend."
      />
      <SeriesListField
        at="regressors"
        label="Regressors"
        item="regressor"
        terms
        help="Other series or dummies in the mean, such as seasons() or year() > 1973. They must be exogenous: leave out lags of the series itself."
      />
      <NumberField
        at="maxLag"
        label="Largest lag"
        help="Orders from 0 to this are tried. Each further lag is another chance for the test to reject by accident, so go no higher than is plausible."
      />
      <Fold title="Test, MA part and rules" open={open}>
        <NumberListField
          at="level"
          single
          label="Level in each tail"
          help="A lag is rejected when τ < c or τ > 1 − c, so 0.025 makes a 5% test. Give one level for all lags, or one for each: levels that shrink with the lag favour short models."
        />
        <SegmentedField
          at="strategy"
          label="Strategy"
          choices={{ largest: "Largest rejected", forward: "Forward" }}
          help="Largest rejected takes the longest lag that the test rejects. Forward stops before the first lag that it does not reject, which overfits less but misses a gap in the lags."
        />
        <MaFields />
        <CheckListField
          at="rules"
          label="Rules"
          choices={RULE_LABELS}
          help="Which rules to compute. The report shows the coefficients of the model that the first of them selects."
        />
      </Fold>
    </>
  );
}

export const form: MethodForm = {
  schema: lagOrderSchema,
  initial: ({ series, rows, frequency }) => ({
    series: series[0],
    maxLag: Math.max(1, Math.min(USUAL_LAGS[frequency] ?? 4, Math.floor(rows / 5))),
  }),
  Fields,
};
