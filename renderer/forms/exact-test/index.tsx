import type { ReactElement } from "react";
import { exactTestSchema, STATISTIC_NAMES } from "../../../shared/methods/exact-test/schema";
import { auxiliaryName, candidatesOf } from "../../../shared/models/auxiliaries";
import { usualHypothesis } from "../../../shared/models/common/simulable/parameters";
import {
  CheckField,
  Fold,
  Hint,
  NamedValuesField,
  NumberField,
  Part,
  Row,
  Scope,
  SegmentedField,
  SelectField,
  TextField,
  useOption,
} from "../kit/index";
import type { MethodForm, Options } from "../method-form";
import { AuxiliaryFields, useSuggestedAuxiliaries } from "../simulable/auxiliary-fields";
import {
  EstimatorFields,
  ModelAndSeries,
  ModelDetails,
  RANGE_NOTATION,
  useEstimated,
  type DraftEstimatedModel,
} from "../simulable/estimation-fields";
import { builtInParameters, parameterLabels, type DraftModel } from "../simulable/family-fields";

function HypothesisFields(): ReactElement {
  const model = useOption<DraftEstimatedModel>("model").given;
  const { settable, free } = useEstimated(model);
  const labels = parameterLabels(model);
  const tested = useOption<object>("hypothesis").given ?? {};
  const isSpecification = useOption("statistic").value === "specification";
  const wantsInterval = useOption("interval").value === true;
  const restriction = useOption("restriction").given;
  const ranges = useOption<object>("nuisance").given ?? {};
  // A field that still holds something stays in view, with its error.
  const isBlank = Object.keys({ ...tested, ...ranges }).length === 0 && !restriction && !wantsInterval;
  if (settable.length > 0 && free.length === 0 && isBlank) {
    return (
      <Part title="Hypothesis">
        <Hint>No parameter is free, so this tests whether the calibrated model could have made the data.</Hint>
      </Part>
    );
  }
  return (
    <Part title="Hypothesis">
      <SelectField
        at="statistic"
        label="Statistic"
        choices={STATISTIC_NAMES}
        help="Wald, score and distance test the hypothesis from the free estimate, the restricted one, or both. Specification tests the model itself, and needs more auxiliary parameters than the model has."
      />
      {isSpecification && <Hint>This tests whether the model holds, so the values below may be left empty.</Hint>}
      <NamedValuesField
        at="hypothesis"
        label="Values to test"
        names={free}
        labels={labels}
        placeholder="free"
        help="The hypothesis is that every parameter with a value here has that value."
      />
      <TextField
        at="restriction"
        label="Restriction"
        placeholder="none, or an equation"
        help="An equation in the parameters, such as ar1 + ma1 = 0 or mu = sigma^2/2. Put a semicolon between several."
      />
      <NamedValuesField
        at="nuisance"
        label="Nuisance ranges"
        names={free.filter((name) => !Object.hasOwn(tested, name))}
        labels={labels}
        notation={RANGE_NOTATION}
        placeholder="from the data"
        help="The p-value is maximized over these, written as 0.01 to 0.3. The test is exact if they hold the true values. An empty box takes a few standard errors around the restricted estimate, which is valid in large samples."
      />
      {(wantsInterval || !isSpecification) && (
        <CheckField
          at="interval"
          label="Confidence interval"
          help="Inverts the test for the one parameter that has a value above. It takes some ten times as long."
        />
      )}
    </Part>
  );
}

function AuxiliaryChoice(): ReactElement {
  const auxiliary = useOption<object>("auxiliary");
  const first = useSuggestedAuxiliaries().flatMap(candidatesOf).at(0);
  const isSpecification = useOption("statistic").value === "specification";
  return (
    <Part title="Auxiliary model">
      <SegmentedField
        at="auxiliary"
        label="Estimate through"
        choices={{ suggested: "Suggested", own: "My own" }}
        value={auxiliary.given ? "own" : "suggested"}
        onChange={(chosen) => auxiliary.set(chosen === "own" ? (first ?? { family: "arma", ar: 3 }) : undefined)}
        help="The test is valid through any auxiliary model; a good one gives it more power."
      />
      {auxiliary.given ? (
        <Scope at="auxiliary">
          <AuxiliaryFields lists={false} />
        </Scope>
      ) : (
        first && (
          <Hint>
            That is {isSpecification ? "the first usual one with more parameters than the model" : auxiliaryName(first)}
            .
          </Hint>
        )
      )}
    </Part>
  );
}

function Fields(): ReactElement {
  const whole = useOption<Record<string, unknown>>([]);
  const chooseModel = (model: DraftModel): void => {
    const hypothesis = usualHypothesis(model.family === "file", builtInParameters(model));
    whole.set({ ...whole.given, model, hypothesis, auxiliary: undefined, restriction: undefined, nuisance: undefined });
  };
  return (
    <>
      <ModelAndSeries onChange={chooseModel} />
      <HypothesisFields />
      <AuxiliaryChoice />
      <Fold title="Replications and search">
        <Row>
          <NumberField
            at="replications"
            label="Replications (N)"
            help="The test is exact for any N that makes the level times N + 1 whole: 19, 99 or 999 at 5%. More give a little more power."
          />
          <NumberField
            at="level"
            label="Level"
            help="The verdicts are at this level, and an interval has one less this as its confidence."
          />
        </Row>
        <NumberField
          at="searchPoints"
          label="Search points"
          placeholder="automatic"
          help="How many values of the nuisance parameters are tried: by default 21 for one, and 20 each for more."
        />
        <CheckField
          at="stopEarly"
          label="Stop once the verdict is known"
          help="Ends the search as soon as a p-value passes the level. The verdict is the same, and the maximized p-value is then a lower bound."
        />
      </Fold>
      <Fold title="Fixed parameters and shocks">
        <ModelDetails />
      </Fold>
      <Fold title="Estimator">
        <EstimatorFields />
        <SegmentedField
          at="weighting"
          label="Weights"
          choices={{ optimal: "Optimal", identity: "Identity" }}
          help="Optimal weights are efficient and do not depend on units. The identity matrix needs no estimate, which can suit a very small sample."
        />
      </Fold>
    </>
  );
}

/** The usual hypothesis follows the model's orders. One that the user stated stays. */
function follow(before: Options, after: Options): Options {
  const [old, now] = [before, after].map(({ model }) => builtInParameters(model as DraftModel));
  const isUsual = JSON.stringify(after.hypothesis) === JSON.stringify(usualHypothesis(false, old));
  const isLost = Object.keys(after.hypothesis ?? {}).some((name) => now.every((one) => one.name !== name));
  return isUsual && isLost && old.length > 0 && now.length > 0
    ? { ...after, hypothesis: usualHypothesis(false, now) }
    : after;
}

export const form: MethodForm = {
  schema: exactTestSchema,
  initial: ({ series }) => ({ series: series[0], model: { family: "arma", ar: 1 }, hypothesis: { ar1: 0 } }),
  follow,
  Fields,
};
