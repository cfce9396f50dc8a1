import type { ReactElement } from "react";
import { isDrawn, USUAL_HORIZON } from "../../../shared/methods/impulse-matching/schema";
import {
  CheckListField,
  Fold,
  Hint,
  NumberField,
  Row,
  Scope,
  SegmentedField,
  SelectField,
  TypedField,
  useOption,
  VarianceField,
  type Notation,
} from "../kit/index";
import { ExpressionList } from "./expression-list";
import { withDerived, withEstimator, type Draft, type Estimator, type Names } from "./options";

const at = (option: string): string[] => ["responses", option];

/** A number, or the name of a criterion. */
const LAGS: Notation = {
  format: (value) => String(value ?? "").toUpperCase(),
  parse: (text) => (/^\s*\d+\s*$/.test(text) ? Number(text) : text.trim().toLowerCase() || undefined),
};

const WITH_PERMANENT = ["mixed", "shapiro-watson"];

export function EstimatorField(): ReactElement {
  const whole = useOption<Draft>([]);
  const draft = whole.given ?? {};
  const estimators = {
    var: "VAR",
    "local-projection": "Local projections",
    ...(draft.model && { "simulated-var": "VAR, also on simulated samples" }),
    given: "My own responses, from the data",
  };
  return (
    <SelectField
      at={at("estimator")}
      label="Estimator"
      choices={estimators}
      onChange={(estimator) => whole.set(withEstimator(draft, estimator as Estimator))}
      help="Local projections impose less on distant horizons, and are noisier. Fitting the same VAR to samples of the model is slower, but needs neither the model's timing to fit the identification nor a VAR to represent it. Your own responses can come from any identification."
    />
  );
}

export function GivenFields({ names }: { names: Names }): ReactElement {
  return (
    <>
      <Hint>
        The data need a row for each response, with the columns variable, shock, horizon, value and standardError.
      </Hint>
      <Row>
        <NumberField
          at={at("horizon")}
          label="Horizon"
          placeholder="all"
          help="The last one to use. 0 is the impact."
        />
        <NumberField
          at={at("observations")}
          label="Observations"
          placeholder="unknown"
          help="The size of the sample behind the responses. Without it VIRSC and RIRSC are not applied."
        />
      </Row>
      {names.variables.length > 0 && (
        <CheckListField
          at={at("cumulate")}
          label="Already cumulated"
          choices={Object.fromEntries(names.variables.map((name) => [name, name]))}
          help="The model's responses of these are summed over horizons to match."
        />
      )}
    </>
  );
}

export function ResponseFields(): ReactElement {
  const whole = useOption<Draft>([]);
  const draft = whole.given ?? {};
  const { responses = {} } = draft;
  const series = Object.keys(draft.series ?? {});
  return (
    <>
      <Row>
        <TypedField
          at={at("lags")}
          label="Lags"
          notation={LAGS}
          help="A number, or AIC, SBC or HQ to have that criterion choose it."
        />
        <NumberField
          at={at("horizon")}
          label="Horizon"
          placeholder={String(USUAL_HORIZON)}
          help="The last period after the shock. 0 is the impact alone."
        />
      </Row>
      <SelectField
        at={at("identification")}
        label="Identification"
        choices={{
          recursive: "Recursive",
          "long-run": "Long-run",
          mixed: "Mixed",
          "shapiro-watson": "Shapiro–Watson, as in ACEL",
        }}
        help="Recursive: a shock has no impact on the series above its own. Long-run: it has no cumulated effect on them, so enter those as growth rates. Mixed: the first shocks are long-run and the rest recursive. Shapiro–Watson: the same by instrumental variables, with the shocks kept uncorrelated."
      />
      {WITH_PERMANENT.includes(responses.identification ?? "") && (
        <Row>
          <NumberField
            at={at("permanent")}
            label="Permanent shocks"
            help="How many of the first shocks are identified by long-run restrictions."
          />
          {responses.identification === "shapiro-watson" && (
            <SelectField
              at={at("policy")}
              label="Policy series"
              choices={{ "": "None", ...Object.fromEntries(series.map((name) => [name, name])) }}
              help="Its shock, and those after it, have no impact on the series above. Without one, only the long-run restrictions apply to the permanent shocks."
            />
          )}
        </Row>
      )}
      <Fold title="More on the responses">
        <ExpressionList
          at={at("derived")}
          label="Derived responses"
          noun="response"
          example="cumsum(growth) + hours"
          taken={series}
          onChange={(derived, renamed) => whole.type(withDerived(draft, derived, renamed))}
          help="Sums of the series' responses times numbers, with cumsum, diff and lag, as for a level. The model's are combined in the same way."
        />
        <SegmentedField
          at={at("deterministic")}
          label="Deterministic terms"
          choices={{ none: "None", constant: "Constant", trend: "With trend" }}
          help="A trend comes with a constant. Use it for trending series in levels."
        />
        {typeof responses.lags !== "number" && (
          <NumberField at={at("maxLags")} label="Most lags" help="The criterion chooses from 1 to this many." />
        )}
        <SelectField
          at={at("covariance")}
          label="Covariance"
          choices={{
            delta: "Delta method, normal shocks",
            robust: "Robust",
            bootstrap: "Bootstrap",
            simulated: "Simulated, normal shocks",
          }}
          help="The robust covariance allows for fat tails and changing volatility, and the bootstrap for fat tails. With optimal weights, the bootstrap and simulated ones make RIRSC choose spurious horizons more often."
        />
        {responses.covariance === "robust" && (
          <Scope at="responses">
            <VarianceField />
          </Scope>
        )}
        {isDrawn(responses.covariance) && (
          <NumberField at={at("draws")} label="Draws" help="Samples drawn from the fitted VAR for the covariance." />
        )}
        {responses.estimator === "simulated-var" && (
          <NumberField
            at={at("paths")}
            label="Samples of the model"
            help="S. Simulation adds 1/S to the variance of the estimates."
          />
        )}
      </Fold>
    </>
  );
}
