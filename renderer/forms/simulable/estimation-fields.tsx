import type { ReactElement } from "react";
import { listOf } from "../../../shared/wording";
import {
  CheckField,
  Hint,
  NamedValuesField,
  NumberField,
  Scope,
  SegmentedField,
  SeriesField,
  SeriesListField,
  useModelView,
  useOption,
  VarianceField,
  Field,
  type Notation,
} from "../kit/index";
import { FamilyFields, parameterLabels, useModelParameters, type DraftModel } from "./family-fields";

// The fields that the methods which estimate by simulation have in common.

export interface DraftEstimatedModel extends DraftModel {
  readonly fixed?: Readonly<Record<string, number>>;
  readonly estimate?: readonly string[];
}

const SERIES_HELP: Readonly<Record<string, string>> = {
  "stochastic-volatility": "Returns with a mean of zero, such as 100*demean(dlog(price)).",
  stable: "Independent observations, such as the returns 100*dlog(price).",
  "geometric-brownian": "The price itself, which must be positive. Its parameters are per period.",
};

const RANGE = /^\s*(\S+?)\s*(?:to|,|;|\.\.)\s*(\S+)\s*$/;

/** "0.1 to 2" for `[0.1, 2]`. */
export const RANGE_NOTATION: Notation = {
  format: (value) => (Array.isArray(value) ? value.join(" to ") : String(value ?? "")),
  parse(text) {
    const ends = RANGE.exec(text.replaceAll("−", "-"))?.slice(1).map(Number);
    return ends?.every(Number.isFinite) ? ends : text.trim() === "" ? undefined : text;
  },
};

/** The parameters that could be estimated, and those among them that are. */
export function useEstimated(model: DraftEstimatedModel | undefined): {
  settable: string[];
  listed: string[];
  free: string[];
} {
  const all = useModelParameters(model).map(({ name }) => name);
  const inFile = useModelView(model?.family === "file" ? model.file : undefined).answer?.parameters ?? [];
  const sourceOf = (name: string): string => inFile.find((parameter) => parameter.name === name)?.source ?? "number";
  const listed = Array.isArray(model?.estimate)
    ? [...model.estimate]
    : all.filter((name) => sourceOf(name) === "number");
  return {
    settable: all.filter((name) => sourceOf(name) !== "steady-state"),
    listed,
    free: listed.filter((name) => !Object.hasOwn(model?.fixed ?? {}, name)),
  };
}

function EstimateField({ settable, listed }: { settable: readonly string[]; listed: readonly string[] }): ReactElement {
  const option = useOption<readonly string[]>(["model", "estimate"]);
  const toggle = (toggled: string): void =>
    option.set(settable.filter((name) => listed.includes(name) !== (name === toggled)));
  return (
    <Field
      at={["model", "estimate"]}
      label="Parameters to estimate"
      layout="group"
      help="The search starts from the values in the file. The others keep those values; stderr is the size of a shock. An exact test with none ticked tests the calibration itself."
    >
      {() => (
        <div className="check-list">
          {settable.map((name) => (
            <label key={name}>
              <input type="checkbox" checked={listed.includes(name)} onChange={() => toggle(name)} />
              {name}
            </label>
          ))}
        </div>
      )}
    </Field>
  );
}

/** The model and the series that it describes. `onChange` also clears whatever belonged to the old model. */
export function ModelAndSeries({ onChange }: { onChange(model: DraftModel): void }): ReactElement {
  const model = useOption<DraftEstimatedModel>("model").given;
  const series = useOption<unknown>("series").given;
  const estimated = useEstimated(model);
  const observed = [model?.observed ?? []].flat();
  return (
    <>
      {observed.length > 1 || Array.isArray(series) ? (
        <>
          <SeriesListField
            at="series"
            label="Series"
            item="series"
            help="One for each observed variable, in the model's units."
          />
          {observed.length > 1 && <Hint>In the order {listOf(observed)}.</Hint>}
        </>
      ) : (
        <SeriesField
          at="series"
          label="Series"
          help={
            SERIES_HELP[model?.family ?? ""] ?? "A stationary series: a column, or an expression such as 100*dlog(gdp)."
          }
        />
      )}
      <Scope at="model">
        <FamilyFields onChange={onChange} />
      </Scope>
      {model?.family === "file" && estimated.settable.length > 0 && <EstimateField {...estimated} />}
    </>
  );
}

export function ModelDetails(): ReactElement {
  const model = useOption<DraftEstimatedModel>("model").given;
  const { listed, free } = useEstimated(model);
  return (
    <Scope at="model">
      <NamedValuesField
        at="fixed"
        label="Fixed parameters"
        names={listed}
        labels={parameterLabels(model)}
        placeholder="estimated"
        help="A parameter with a value here is held at it, and does not count in p."
      />
      {model?.family === "file" && (
        <>
          <NamedValuesField
            at="bounds"
            label="Bounds"
            names={free}
            notation={RANGE_NOTATION}
            placeholder="none"
            help="The range that the search keeps to, such as 0 to 0.99."
          />
          <NumberField
            at="burnIn"
            label="Burn-in"
            help="Periods dropped at the start of each path, so that it forgets the steady state."
          />
        </>
      )}
      {model?.family !== "stable" && (
        <NumberField
          at="degrees"
          label="Degrees of freedom of the shocks"
          placeholder="Gaussian"
          help="With a number above 2 here, the model's shocks are Student's t, scaled to a variance of 1."
        />
      )}
    </Scope>
  );
}

export function EstimatorFields(): ReactElement {
  return (
    <>
      <SegmentedField
        at="estimator"
        label="Estimator"
        choices={{ "indirect-inference": "Indirect inference", emm: "EMM" }}
        help="Indirect inference matches the auxiliary estimates, and EMM the auxiliary scores. They agree in large samples, and EMM is faster where the auxiliary model has no formula."
      />
      <NumberField
        at="paths"
        label="Simulated paths (H)"
        help="Each is as long as the sample. Simulation adds 1/H to the variance, so 10 paths cost 5% in standard errors."
      />
      <VarianceField />
      <CheckField
        at="plain"
        label="Plain estimator of the papers"
        help="Turns off every refinement that the manual lists, so that the numbers can be set beside those of another program."
      />
    </>
  );
}
