import type { ReactElement } from "react";
import { schema } from "../../../shared/methods/impulse-matching/schema";
import { call } from "../../state/edits";
import { attempt } from "../../state/store";
import {
  CheckField,
  Fold,
  ModelFileField,
  NumberField,
  Part,
  Row,
  SegmentedField,
  SelectField,
  useModelView,
  useOption,
  useScope,
} from "../kit/index";
import type { MethodForm, StartingPoint } from "../method-form";
import { ExpressionList } from "./expression-list";
import { MatchGrid } from "./match-grid";
import { ModelTies } from "./model-ties";
import { namesOf, startingSeries, withExpressions, withModel, withoutModel, type Draft } from "./options";
import { ParameterList } from "./parameter-list";
import { EstimatorField, GivenFields, ResponseFields } from "./response-fields";
import { SeriesList } from "./series-list";
import "./form.css";

const SMALL_SAMPLE = { "": "With automatic weights", true: "Always", false: "Never" };

function CriterionFields(): ReactElement {
  const smallSample = useOption<boolean>("smallSample");
  return (
    <>
      <SegmentedField
        at="weighting"
        label="Weights"
        choices={{ automatic: "Automatic", optimal: "Optimal", diagonal: "Diagonal" }}
        help="Optimal weights are efficient with few responses, and biased with many. Automatic takes diagonal ones where the rank of the responses is large beside the sample. VIRSC always uses the optimal ones."
      />
      <Fold title="Criteria and search">
        <SelectField
          at="criteria"
          label="Criteria"
          choices={{ both: "VIRSC, then RIRSC", valid: "VIRSC only", relevant: "RIRSC only", none: "None: match all" }}
          help="VIRSC drops the responses that the model cannot fit. RIRSC then drops the horizons that add no precision."
        />
        <SegmentedField
          at="penalty"
          label="Penalty"
          choices={{ sic: "SIC", hqc: "HQC", aic: "AIC" }}
          help="SIC (Schwarz, elsewhere SBC) and HQC (Hannan-Quinn) choose consistently as the sample grows; AIC does not."
        />
        <SelectField
          at="search"
          label="Search over subsets"
          choices={{ automatic: "Exhaustive where feasible", exhaustive: "Exhaustive", stepwise: "Stepwise" }}
          help="The stepwise search drops one response at a time."
        />
        <CheckField
          at="pooling"
          label="Pool distant horizons in VIRSC"
          help="Responses beyond the lags of a VAR repeat the earlier ones. Without pooling, VIRSC often drops sound responses."
        />
        <SelectField
          at="smallSample"
          label="Adjust diagonal weights for a small sample"
          choices={SMALL_SAMPLE}
          value={String(smallSample.given ?? "")}
          onChange={(choice) => smallSample.set(choice ? choice === "true" : undefined)}
          help="Keeps distant horizons from getting more weight than earlier ones, and removes the bias of a recursive VAR's responses."
        />
        <NumberField
          at="rankTolerance"
          label="Rank tolerance"
          placeholder="automatic"
          help="Under optimal weights, a combination of responses with less than this share of the largest variance gets no weight. Automatic inverts a regular covariance in full, and otherwise uses 0.1/T."
        />
        <Row>
          <NumberField at="firstHorizon" label="First horizon" help="1 leaves the impact responses out of the match." />
          <NumberField
            at="starts"
            label="Starts"
            help="The given starting values, and random ones within the bounds. More guard against a local minimum."
          />
        </Row>
      </Fold>
    </>
  );
}

function Fields(): ReactElement {
  const whole = useOption<Draft>([]);
  const draft = whole.given ?? {};
  const { start } = useScope();
  const names = namesOf(draft, start);
  const isGiven = draft.responses?.estimator === "given";
  const { answer } = useModelView(draft.model?.file);
  const view = answer?.variables.length ? answer : undefined;
  const choose = async (name: string | undefined): Promise<void> =>
    whole.set(
      name ? withModel(draft, name, await call("viewModel", { name, horizon: 0 }), start.series) : withoutModel(draft),
    );
  return (
    <>
      <ModelFileField
        at={["model", "file"]}
        label="Model file"
        none="None: show the responses only"
        help="A file in Dynare's language, as you already have it. Its steady-state file and helpers come with it; MATLAB is not needed."
        onChange={(name) => void attempt(() => choose(name))}
      />
      {!isGiven && <SeriesList view={view} />}
      <Part title="Sample responses">
        <EstimatorField />
        {isGiven ? <GivenFields names={names} /> : <ResponseFields />}
      </Part>
      {view && (
        <Part title="Matching">
          <ModelTies view={view} names={names} />
          <MatchGrid view={view} names={names} />
          <ParameterList view={view} />
          <ExpressionList
            at={["functions"]}
            label="Functions of the parameters"
            noun="function"
            example="log(0.5)/log(rho)"
            taken={[]}
            help="Formulas in the model's language, such as a half-life or the duration of a price. Each is reported with its standard error."
          />
          <CriterionFields />
        </Part>
      )}
    </>
  );
}

/** Where the data of a series changed and nothing else, as when a column is renamed. */
function follow(before: Draft, after: Draft, { series }: StartingPoint): Draft {
  const [old, now] = [before.series ?? {}, after.series ?? {}];
  const isRewritten =
    String(Object.keys(old)) === String(Object.keys(now)) && JSON.stringify(old) !== JSON.stringify(now);
  return isRewritten && !after.model ? withExpressions({ ...after, series: old }, Object.values(now), series) : after;
}

export const form: MethodForm = {
  schema,
  initial: ({ series, rows, frequency, categories }) =>
    categories?.has("variable") && categories.has("shock")
      ? { responses: { estimator: "given" } }
      : {
          series: startingSeries(series),
          responses: { lags: rows < 60 ? 1 : frequency === "quarterly" ? 4 : "aic", horizon: 12 },
        },
  follow,
  Fields,
};
