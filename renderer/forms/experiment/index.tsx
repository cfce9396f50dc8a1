import { useState, type ReactElement } from "react";
import { experimentSchema } from "../../../shared/methods/experiment/schema";
import { listOf } from "../../../shared/wording";
import { Button } from "../../components/button";
import { DATA_FORMS } from "../data-forms";
import {
  Fold,
  Hint,
  NamedValuesField,
  NumberField,
  Part,
  Row,
  Scope,
  SelectField,
  useOption,
  useScope,
} from "../kit/index";
import type { MethodForm } from "../method-form";
import { isMethodName, QUESTIONS } from "../questions";
import { FamilyFields, parameterLabels, useModelParameters, type DraftModel } from "../simulable/family-fields";
import { casesWithout, follow, simulatedBy, withModel, type Draft } from "./drafts";
import { RegressorFields } from "./regressor-fields";
import { newAnalysis, RepeatedAnalysis, simulatedTable } from "./repeated-analysis";
import { ShockFields } from "./shock-fields";
import { CaseFields, GridFields, RightAnswerField } from "./variation-fields";

const METHODS = Object.fromEntries(
  Object.keys(DATA_FORMS)
    .filter(isMethodName)
    .map((name) => [name, QUESTIONS[name].name]),
);

/** A true model whose equations came with the experiment, from the analysis that started it. */
function WrittenModel({ source, onReplace }: { source: string; onReplace(): void }): ReactElement {
  return (
    <>
      <Fold title="Equations of the fitted model">
        <textarea aria-label="Equations of the fitted model" readOnly rows={8} value={source} />
      </Fold>
      <Button onClick={onReplace}>Choose another model</Button>
    </>
  );
}

function Fields(): ReactElement {
  const whole = useOption<Draft>([]);
  const draft = whole.given ?? {};
  const { model, source, regressors = [], parameters: given = {} } = draft.generate ?? {};
  const known = useModelParameters(source === undefined ? model : undefined);
  const parameters = source === undefined ? known.map(({ name }) => name) : Object.keys(given);
  const labels = parameterLabels(model);
  const simulated = simulatedBy(draft, useScope().start);
  const { columns } = simulated;
  const [open] = useState({ regressors: regressors.length > 0, grid: draft.grid !== undefined });

  const chooseModel = (chosen: DraftModel): void => whole.set(withModel(draft, chosen));
  const chooseMethod = (method: string): void =>
    whole.set({
      ...draft,
      analysis: newAnalysis(method, simulated),
      correct: undefined,
      cases: casesWithout(draft, ["analysis", "correct"]),
      replications: method === "lag-order" ? 1000 : 200,
    });
  const leftEmpty = (name: string): string =>
    model?.family === "file" || name === "mu" || (name === "sigma" && model?.family === "arma")
      ? String(known.find((parameter) => parameter.name === name)?.typical ?? "")
      : "required";

  return (
    <>
      <Row>
        <NumberField
          at={["generate", "length"]}
          label="Sample size"
          help="The number of observations in each simulated sample."
        />
        <NumberField
          at="replications"
          label="Replications"
          help="How many samples to draw. With 1000, a share has a standard error of at most 1.6 points; four times as many halve it."
        />
      </Row>
      <Part title="True model">
        <Scope at="generate">
          {source === undefined ? (
            <Scope at="model">
              <FamilyFields onChange={chooseModel} />
            </Scope>
          ) : (
            <WrittenModel source={source} onReplace={() => chooseModel({ family: "arma" })} />
          )}
          <NamedValuesField
            labels={labels}
            at="parameters"
            label="Parameters"
            names={parameters}
            placeholder={leftEmpty}
            help="The true values, from which bias and coverage are measured. An empty box has the value shown in grey."
          />
          {model?.family !== "stable" && <ShockFields />}
          <Fold title="Fixed regressors" open={open.regressors}>
            <RegressorFields />
          </Fold>
        </Scope>
      </Part>
      <Part title="Analysis to repeat">
        <SelectField
          at={["analysis", "method"]}
          label="Method"
          choices={METHODS}
          onChange={chooseMethod}
          help="It is run on every sample, just as on real data."
        />
        {columns.length > 0 && (
          <Hint>
            The simulated {columns.length > 1 ? "columns are" : "series is"} called {listOf(columns)}.
          </Hint>
        )}
        <RepeatedAnalysis {...simulated} />
      </Part>
      <Fold title="Grid" open={open.grid}>
        <GridFields parameters={parameters} labels={labels} />
      </Fold>
      <Fold title={`Cases${draft.cases?.length ? ` (${draft.cases.length})` : ""}`}>
        <CaseFields parameters={parameters} labels={labels} simulated={simulated} />
      </Fold>
      <Fold title="Scoring">
        <Row>
          <NumberField
            at="level"
            label="Level"
            help="Tests reject at this level, and intervals have one less this as their nominal coverage."
          />
          <RightAnswerField placeholder="automatic" />
        </Row>
      </Fold>
    </>
  );
}

export const form: MethodForm = {
  schema: experimentSchema,
  initial: ({ modelFiles }) => ({
    replications: 1000,
    generate: { model: { family: "arma", ar: 2 }, parameters: { mu: 0, ar1: 0.7, ar2: -0.3, sigma: 1 }, length: 100 },
    analysis: newAnalysis("lag-order", simulatedTable(["y"], 100, modelFiles)),
  }),
  follow: (before, after, start) => ({ ...follow(before, after, start) }),
  Fields,
};
