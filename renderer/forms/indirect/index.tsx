import type { ReactElement } from "react";
import { indirectSchema } from "../../../shared/methods/indirect/schema";
import {
  auxiliaryGroupSchema,
  auxiliaryName,
  candidateCount,
  candidatesOf,
  MOST_CANDIDATES,
} from "../../../shared/models/auxiliaries";
import { checkOptions } from "../../../shared/parse-options";
import { listOf } from "../../../shared/wording";
import { CardList, Fold, Hint, NumberField, Part, Row, SegmentedField, useOption } from "../kit/index";
import type { MethodForm } from "../method-form";
import { AuxiliaryFields, useSuggestedAuxiliaries } from "../simulable/auxiliary-fields";
import { EstimatorFields, ModelAndSeries, ModelDetails } from "../simulable/estimation-fields";

/** "AR(1) to AR(9)", for a card that can be read. */
function titleOf(card: object, position: number): string {
  const checked = checkOptions(auxiliaryGroupSchema, card);
  if (!("options" in checked) || candidateCount(checked.options) > MOST_CANDIDATES) return `Candidate ${position + 1}`;
  const names = candidatesOf(checked.options).map(auxiliaryName);
  const first = names[0].replace(/ on log squares$/, "");
  return names.length === 1 ? names[0] : `${first} ${names.length === 2 ? "and" : "to"} ${names.at(-1)}`;
}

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
          title={titleOf}
          create={(): object => ({ family: "arma", ar: [1, 2, 3] })}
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
        {whole.given?.plain !== true && (
          <NumberField
            at="mostPaths"
            label="Budget of paths"
            placeholder="automatic"
            help="While simulation error could decide the choice, the candidates concerned get more paths, up to this many. By default up to 160, and fewer in a sample of over 1,250."
          />
        )}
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
