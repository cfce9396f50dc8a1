import type { ReactElement } from "react";
import { schema } from "../../../shared/methods/impulse-matching/schema";
import { call } from "../../state/edits";
import { attempt } from "../../state/store";
import {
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
import type { MethodForm } from "../method-form";
import { MatchGrid } from "./match-grid";
import { withModel, withoutModel, type Draft } from "./options";
import { ParameterList } from "./parameter-list";
import { ResponseFields } from "./response-fields";
import { SeriesList } from "./series-list";
import "./form.css";

function CriterionFields(): ReactElement {
  return (
    <>
      <SegmentedField
        at="weighting"
        label="Weights"
        choices={{ optimal: "Optimal", diagonal: "Diagonal" }}
        help="Optimal weights are efficient in large samples. Diagonal ones keep the model within the bands and are steadier with many horizons. VIRSC always uses the optimal ones."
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
  const columns = useScope().start.series;
  const { answer } = useModelView(draft.model?.file);
  const view = answer?.variables.length ? answer : undefined;
  const choose = async (name: string | undefined): Promise<void> =>
    whole.set(
      name ? withModel(draft, name, await call("viewModel", { name, horizon: 0 }), columns) : withoutModel(draft),
    );
  return (
    <>
      <ModelFileField
        at={["model", "file"]}
        label="Model file"
        none="None: show the responses only"
        help="A file in Dynare's language, as you already have it. MATLAB is not needed, and no code in the file is run."
        onChange={(name) => void attempt(() => choose(name))}
      />
      <SeriesList view={view} />
      <Part title="Sample responses">
        <ResponseFields />
      </Part>
      {view && (
        <Part title="Matching">
          <MatchGrid view={view} />
          <ParameterList view={view} />
          <CriterionFields />
        </Part>
      )}
    </>
  );
}

export const form: MethodForm = {
  schema,
  initial: ({ series, rows, frequency }) => ({
    series: Object.fromEntries(
      series
        .slice(0, 2)
        .map((expression) => [expression.replaceAll("`", "").replace(/^\d+$/, "series $&"), expression]),
    ),
    responses: { lags: rows < 60 ? 1 : frequency === "quarterly" ? 4 : "aic", horizon: 12 },
  }),
  Fields,
};
