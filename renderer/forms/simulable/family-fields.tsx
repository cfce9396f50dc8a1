import type { ReactElement } from "react";
import { builtInParameters, type ModelParameter } from "../../../shared/models/simulable/parameters";
import { simulableSchema, type SimulableFamily } from "../../../shared/models/simulable/schema";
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

const FAMILIES: Readonly<Record<SimulableFamily, string>> = {
  arma: "ARMA",
  "stochastic-volatility": "Stochastic volatility",
  stable: "Stable law",
  "geometric-brownian": "Geometric Brownian motion",
  file: "A model file",
};

/** The options of a simulable model as the form holds them, which may be unfinished. */
export interface DraftModel {
  readonly family?: string;
  readonly file?: string;
  readonly observed?: string | readonly string[];
}

function builtIn(model: DraftModel | undefined): ModelParameter[] {
  const checked = checkOptions(simulableSchema, model);
  return "options" in checked ? builtInParameters(checked.options) : [];
}

/** The parameters of a model, each with its usual value or the one that its file gives. */
export function useModelParameters(model: DraftModel | undefined): { name: string; typical: number | null }[] {
  const view = useModelView(model?.family === "file" ? model.file : undefined).answer;
  if (model?.family === "file") return view?.parameters.map(({ name, value }) => ({ name, typical: value })) ?? [];
  return builtIn(model);
}

/** "φ₁ (ar1)": the symbol that reports use, with the name to type in an equation. */
export function parameterLabels(model: DraftModel | undefined): ReadonlyMap<string, string> {
  return new Map(builtIn(model).map(({ name, label }) => [name, `${label} (${name})`]));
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
      ...(family === "file" && { file: modelFiles[0] ?? "", observed: [] }),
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
