import type { ReactElement } from "react";
import { type ModelParameter } from "../../../shared/models/common/simulable/parameters";
import { processOf, simulableSchema, SIMULATED_FAMILIES } from "../../../shared/models/simulable";
import { checkOptions } from "../../../shared/parse-options";
import {
  CheckListField,
  ModelFileField,
  NumberField,
  Row,
  SelectField,
  useModelView,
  useOption,
  useScope,
} from "../kit/index";
import { latestModel } from "../starting-point";

const FAMILIES = Object.fromEntries([...SIMULATED_FAMILIES].map(([name, { label }]) => [name, label]));

/** The options of a simulable model as the form holds them, which may be unfinished. */
export interface DraftModel {
  readonly family?: string;
  readonly file?: string;
  readonly observed?: string | readonly string[];
}

/** None while the model is unfinished, or if a file declares them. */
export function builtInParameters(model: DraftModel | undefined): readonly ModelParameter[] {
  const checked = checkOptions(simulableSchema, model);
  return "options" in checked ? processOf(checked.options).parameters(checked.options) : [];
}

/** The parameters of a model, each with its usual value or the one that its file gives. */
export function useModelParameters(model: DraftModel | undefined): readonly { name: string; typical: number | null }[] {
  const view = useModelView(model?.family === "file" ? model.file : undefined).answer;
  if (model?.family === "file") return view?.parameters.map(({ name, value }) => ({ name, typical: value })) ?? [];
  return builtInParameters(model);
}

/** "φ₁ (ar1)": the symbol that reports use, with the name to type in an equation. */
export function parameterLabels(model: DraftModel | undefined): ReadonlyMap<string, string> {
  return new Map(builtInParameters(model).map(({ name, label }) => [name, `${label} (${name})`]));
}

function FileFields({ file, observed }: DraftModel): ReactElement {
  const variables = useModelView(file).answer?.variables ?? [];
  const names = [...new Set([...variables, ...[observed ?? []].flat()])];
  return (
    <>
      <ModelFileField
        at="file"
        label="Model file"
        help="Equations in Dynare's language. With leads, its first-order solution is simulated; without, the equations as written."
      />
      {names.length > 0 && (
        <CheckListField
          at="observed"
          label="Observed variables"
          choices={Object.fromEntries(names.map((name) => [name, name]))}
          help="The variables of the model that make up a sample, under their own names."
        />
      )}
    </>
  );
}

/** The family of the model in scope, and that family's options. */
export function FamilyFields({ onChange }: { onChange(model: DraftModel): void }): ReactElement {
  const model = useOption<DraftModel>([]).given ?? {};
  const { modelFiles } = useScope().start;
  const choose = (family: string): void =>
    onChange({
      family,
      ...(family === "arma" && { ar: 1 }),
      ...(family === "file" && { file: latestModel(modelFiles) ?? "", observed: [] }),
    });
  return (
    <>
      <SelectField
        at="family"
        label="Model"
        choices={FAMILIES}
        onChange={choose}
        help="The process that is simulated. For equations of your own, choose a model file."
      />
      {model.family === "arma" && (
        <Row>
          <NumberField at="ar" label="AR order" help="The number of autoregressive lags." />
          <NumberField at="ma" label="MA order" help="The number of moving-average lags." />
        </Row>
      )}
      {model.family === "geometric-brownian" && (
        <NumberField at="steps" label="Steps a period" help="The Euler steps between one observation and the next." />
      )}
      {model.family === "file" && <FileFields {...model} />}
    </>
  );
}
