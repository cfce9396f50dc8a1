import type { ReactElement } from "react";
import { indirectSchema } from "../../../shared/methods/indirect/schema";
import { auxiliaryName, candidatesOf } from "../../../shared/models/auxiliary/schema";
import { listOf } from "../../../shared/wording";
import { CardList, Fold, Hint, NumberField, Part, Row, SegmentedField, useOption } from "../kit/index";
import type { MethodForm } from "../method-form";
import { AuxiliaryFields, useSuggestedAuxiliaries } from "../simulable/auxiliary-fields";
import { EstimatorFields, ModelAndSeries, ModelDetails } from "../simulable/estimation-fields";

function Candidates(): ReactElement {
  const auxiliaries = useOption<readonly object[]>("auxiliaries");
  const suggested = useSuggestedAuxiliaries();
  const names = suggested.flatMap(candidatesOf).map(auxiliaryName);
  return (
    <Part title="Auxiliary models">
      <SegmentedField
        at="auxiliaries"
        label="Compare"
        choices={{ suggested: "Suggested", own: "My own" }}
        value={auxiliaries.given ? "own" : "suggested"}
        onChange={(chosen) => auxiliaries.set(chosen === "own" ? suggested : undefined)}
        help="The model is estimated through each of them, nested or not, and they are ranked by precision less a penalty for size."
      />
      {auxiliaries.given ? (
        <CardList
          at="auxiliaries"
          label="Candidates"
          item="candidate"
          create={() => ({ family: "arma", ar: [1, 2, 3] })}
          help="A card with a list of orders stands for several."
        >
          {() => <AuxiliaryFields lists />}
        </CardList>
      ) : (
        names.length > 0 && <Hint>{listOf(names)}.</Hint>
      )}
    </Part>
  );
}

function Fields(): ReactElement {
  const whole = useOption<Record<string, unknown>>([]);
  return (
    <>
      <ModelAndSeries onChange={(model) => whole.set({ ...whole.given, model, auxiliaries: undefined })} />
      <Candidates />
      <Fold title="Fixed parameters and shocks">
        <ModelDetails />
      </Fold>
      <Fold title="Estimator and criteria">
        <EstimatorFields />
        <Row>
          <NumberField
            at="draws"
            label="Draws (N)"
            help="It sets the strength of the penalty: the smaller N, the more each auxiliary parameter costs."
          />
          <NumberField
            at="penaltyPower"
            label="Penalty power (b)"
            help="IC_IM multiplies the penalty of AIC_IM by (ln N) to this power."
          />
        </Row>
      </Fold>
    </>
  );
}

export const form: MethodForm = {
  schema: indirectSchema,
  initial: ({ series }) => ({ series: series[0], model: { family: "arma", ar: 1, ma: 1 } }),
  Fields,
};
