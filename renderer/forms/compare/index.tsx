import { useState, type ReactElement } from "react";
import { compareSchema } from "../../../shared/methods/compare/schema";
import {
  CardList,
  CheckField,
  Fold,
  NumberField,
  NumberListField,
  Row,
  SeriesField,
  SeriesListField,
  useOption,
  VarianceField,
} from "../kit/index";
import type { MethodForm, StartingPoint } from "../method-form";
import { CriterionFields } from "./criterion-fields";
import { letteredName, listed, unusedName, type ModelDraft } from "./drafts";
import { followResponse } from "./follow";
import { ModelFields } from "./model-fields";
import { RangeFields } from "./range-fields";

function TestFields(): ReactElement {
  const horizon = useOption<number>(["criterion", "horizon"]);
  const further = listed(useOption<readonly number[]>("horizons").value);
  const [open] = useState(horizon.value !== horizon.fallback || further.length > 0);
  return (
    <Fold title="Horizon, level and variance" open={open}>
      <Row>
        <NumberField
          at={["criterion", "horizon"]}
          label="Steps ahead"
          help="Each row is forecast from data this many periods before it. ARMA and GARCH models iterate; a regression's regressors should be lagged at least this far."
        />
        <NumberField
          at="level"
          label="Level"
          help="Of every test. The confidence set has a confidence of one less this."
        />
      </Row>
      <NumberListField
        at="horizons"
        label="Further horizons"
        help="Such as 4, 8. The same rows are forecast at each, and one table gives the losses. Regressors that would not be known are lagged further."
      />
      <SeriesListField
        at="knownInAdvance"
        label="Known in advance"
        item="known series"
        help="Regressors whose value in a period is known before it is forecast, such as holidays or an announced tax rate. Any other regressor of that period draws a warning. Trends and seasonal dummies need not be listed."
      />
      <VarianceField />
      <CheckField
        at="harvey"
        label="Small-sample correction"
        help="The correction of Harvey, Leybourne and Newbold: shrinks the statistic and uses Student's t. It matters with a few dozen forecasts."
      />
      <CheckField
        at="simulate"
        label="Simulate irregular nested tests"
        help="Where the chi-square is no guide, as for ARMA(1,1) against white noise, the p-value is simulated from the smaller model. Without this such a pair is not tested, which is quicker."
      />
      <CheckField
        at="leverageGuard"
        label="Guard nested tests against thin data"
        help="Where a few rows settle an estimate, as with a dummy for one date, the robust test rejects far too often. The guard asks the F test to reject as well."
      />
      <CheckField
        at="setGuard"
        label="Keep the confidence set in step with the pairs"
        help="No model is ruled out by a rival against which its own test finds nothing. Without this, many useless regressors can rule out the true model in sample."
      />
      <NumberField
        at="bootstrap"
        label="Bootstrap draws"
        help="For the confidence set. More draws make its p-values depend less on the seed."
      />
    </Fold>
  );
}

function OutputFields(): ReactElement {
  const [steps, series] = [useOption<number>("forecast").value, useOption<boolean>("series").value];
  const [open] = useState(Boolean(steps) || Boolean(series));
  return (
    <Fold title="Forecasts and residuals" open={open}>
      <NumberField
        at="forecast"
        label="Steps past the sample"
        help="Each model is fitted to the whole sample and forecasts this many rows after it. Future values of regressors come from the rows after the last response."
      />
      <CheckField
        at="series"
        label="Keep the series"
        help="Keeps each model's fitted values, residuals and forecasts with the report, to save as CSV or to add to the project as a data set."
      />
    </Fold>
  );
}

function Fields(): ReactElement {
  const models = listed(useOption<readonly ModelDraft[]>("models").value);
  return (
    <>
      <SeriesField
        at="response"
        optional
        label="Response"
        help="The series that every model explains: a column, or an expression such as 100*dlog(price). All models use the rows that they have in common."
      />
      <CriterionFields />
      <CardList<ModelDraft>
        at="models"
        label="Models"
        item="model"
        help="Two or more rivals; none need be true. With three or more, the report gives the set of those that may be the best."
        title={(model, position) => String(model?.name || `Model ${position + 1}`)}
        create={(list) => ({ name: letteredName(list), family: "linear" })}
        duplicate={(model, list) => ({
          ...model,
          name: /^Model [A-Z]$/.test(String(model.name)) ? letteredName(list) : unusedName(String(model.name), list),
        })}
      >
        {(model) => <ModelFields model={model ?? {}} models={models} />}
      </CardList>
      <RangeFields />
      <TestFields />
      <OutputFields />
    </>
  );
}

/** Two other series if the rows are a cross-section, and otherwise the response's first two lags. */
function initial({ series: [response, ...others], frequency }: StartingPoint): Record<string, unknown> {
  const rivals =
    frequency === "undated" && others.length >= 2
      ? others.slice(0, 2)
      : [1, 2].map((lag) => `lag(${response}, ${lag})`);
  const models = rivals.map((regressor, i) => ({
    name: `Model ${"AB"[i]}`,
    family: "linear",
    regressors: response ? [regressor] : [],
  }));
  return { response, models };
}

export const form: MethodForm = { schema: compareSchema, initial, follow: followResponse, Fields };
