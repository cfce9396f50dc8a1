import type { ReactElement } from "react";
import {
  Fold,
  NumberField,
  Row,
  SegmentedField,
  SelectField,
  TypedField,
  useOption,
  type Notation,
} from "../kit/index";
import type { Draft } from "./options";

const at = (option: string): string[] => ["responses", option];

/** A number, or the name of a criterion. */
const LAGS: Notation = {
  format: (value) => String(value ?? "").toUpperCase(),
  parse: (text) => (/^\s*\d+\s*$/.test(text) ? Number(text) : text.trim().toLowerCase() || undefined),
};

export function ResponseFields(): ReactElement {
  const { responses = {}, model } = useOption<Draft>([]).given ?? {};
  const estimators = {
    var: "VAR",
    "local-projection": "Local projections",
    ...(model && { "simulated-var": "VAR, also on simulated samples" }),
  };
  return (
    <>
      <SelectField
        at={at("estimator")}
        label="Estimator"
        choices={estimators}
        help="Local projections impose less on distant horizons, and are noisier. Fitting the same VAR to samples of the model is slower, but needs neither the model's timing to fit the identification nor a VAR to represent it."
      />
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
          help="The last period after the shock. 0 is the impact alone."
        />
      </Row>
      <SegmentedField
        at={at("identification")}
        label="Identification"
        choices={{ recursive: "Recursive", "long-run": "Long-run", mixed: "Mixed" }}
        help="Recursive: a shock has no impact on the series above its own. Long-run: it has no cumulated effect on them, so enter those as growth rates. Mixed: the first shocks are long-run and the rest recursive."
      />
      {responses.identification === "mixed" && (
        <NumberField
          at={at("permanent")}
          label="Permanent shocks"
          help="How many of the first shocks are identified by long-run restrictions."
        />
      )}
      <Fold title="More on the responses">
        <SegmentedField
          at={at("deterministic")}
          label="Deterministic terms"
          choices={{ none: "None", constant: "Constant", trend: "With trend" }}
          help="A trend comes with a constant. Use it for trending series in levels."
        />
        {typeof responses.lags !== "number" && (
          <NumberField at={at("maxLags")} label="Most lags" help="The criterion chooses from 1 to this many." />
        )}
        <SegmentedField
          at={at("covariance")}
          label="Covariance"
          choices={{ delta: "Delta method", simulated: "Simulated" }}
          help="The simulated covariance is the paper's. With optimal weights it makes RIRSC choose spurious horizons more often."
        />
        {responses.covariance === "simulated" && (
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
