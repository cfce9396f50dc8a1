import type { ReactElement } from "react";
import { TRANSFORM_LABELS } from "../../../shared/methods/compare/labels";
import { FAMILY_GROUPS } from "../../../shared/models/common/fitted/role";
import { FITTED_FAMILIES, type FittedFamily } from "../../../shared/models/fitted";
import {
  CheckField,
  NumberField,
  Row,
  SegmentedField,
  SelectField,
  SeriesField,
  SeriesListField,
  TextField,
  useOption,
  useScope,
} from "../kit/index";
import { valueAt } from "../kit/paths";
import { ArimaConstant, ArimaOrders } from "./arima-fields";
import { renamed, takes, withFamily, type ModelDraft } from "./drafts";
import { withoutStartingLag } from "./follow";
import { MeanFormulaFields, ResidualFormulaFields } from "./formula-fields";
import { OrderField, type Change } from "./order-field";

const FAMILY_LABELS = Object.fromEntries(
  FAMILY_GROUPS.flatMap((wanted) =>
    [...FITTED_FAMILIES].flatMap(([name, { label, group }]) => (group === wanted ? [[name, label]] : [])),
  ),
);

function Regressors(): ReactElement {
  return (
    <SeriesListField
      terms
      at="regressors"
      label="Regressors"
      item="regressor"
      help="Series or expressions in the mean, such as lag(infl, 1). A text column becomes indicators of its categories."
    />
  );
}

function Instruments(): ReactElement {
  return (
    <SeriesListField
      terms
      at="instruments"
      label="Instruments"
      item="instrument"
      help="The full list, with any regressor that is exogenous. Give every model the same instruments if they are judged by GMM."
    />
  );
}

function Offset(): ReactElement {
  return (
    <SeriesField
      at="offset"
      optional
      label="Offset"
      help="Enters the log of the mean with a coefficient of one. For counts over unequal exposures, give the log of the exposure, such as log(population)."
    />
  );
}

function ZeroRegressors(): ReactElement {
  return (
    <SeriesListField
      terms
      at="zeroRegressors"
      label="Regressors of the zeros"
      item="regressor of the zeros"
      help="The logit that explains the zeros has a constant and these. It gives the probability of an excess zero, or in a hurdle model that of a positive count."
    />
  );
}

function Limits(): ReactElement {
  return (
    <Row>
      <NumberField at="lower" label="Lower limit" help="A response at or below this is censored." />
      <NumberField
        at="upper"
        label="Upper limit"
        help="A response at or above this is censored. Leave it empty if there is none."
      />
    </Row>
  );
}

function Constant(): ReactElement {
  return (
    <CheckField
      at="constant"
      label="Constant"
      help="Adds a constant to the regressors, and to the instruments if there are any."
    />
  );
}

function Orders({ family, onChange }: { family: FittedFamily | undefined; onChange: Change }): ReactElement | null {
  if (!takes(family, "arch")) return null;
  return (
    <>
      <Row>
        <OrderField
          at="arch"
          label="ARCH lags"
          onChange={onChange}
          help="How many past squared errors enter the variance."
        />
        <OrderField
          at="garch"
          label="GARCH lags"
          onChange={onChange}
          help="How many past variances enter the variance. With 0 it is an ARCH model."
        />
      </Row>
      <SegmentedField
        at="errors"
        label="Errors"
        choices={{ normal: "Normal", t: "Student's t", "skewed-t": "Skewed t" }}
        onChange={(value) => onChange("errors", value)}
        help="Student's t allows fat tails, and estimates its degrees of freedom. The skewed t also lets one tail be longer."
      />
    </>
  );
}

function FamilyFields({ family, onChange }: { family: FittedFamily | undefined; onChange: Change }): ReactElement {
  switch (family) {
    case "forecast":
      return (
        <SeriesField
          at="series"
          label="Forecasts"
          help="Forecasts made elsewhere, each in the row of the outcome that it predicts. An expression will do. For the no-change forecast, choose the random walk."
        />
      );
    case "loss":
      return (
        <>
          <SeriesField
            at="series"
            label="Losses"
            help="Each row's loss, computed elsewhere; lower is better. Beside other kinds of model it must be the loss of the chosen criterion."
          />
          <NumberField
            at="parameterCount"
            label="Parameters"
            help="How many the model that made these losses estimated. A penalty needs it."
          />
        </>
      );
    case "random-walk":
      return (
        <>
          <CheckField at="drift" label="Drift" help="Adds the mean change to the last value known at the horizon." />
          <CheckField
            at="seasonal"
            label="Seasonal"
            help="Forecasts the last known value of the same quarter, month or week of the year."
          />
          <NumberField
            at="period"
            label="Rows in a cycle"
            help="For seasons that the dates do not give, such as 7 for the days of the week. Leave it empty to go by the dates."
          />
        </>
      );
    case "arma":
      return (
        <>
          <ArimaOrders onChange={onChange} />
          <Regressors />
          <ArimaConstant onChange={onChange} />
        </>
      );
    case "nonlinear":
      return <MeanFormulaFields />;
    case "gmm":
      return (
        <>
          <ResidualFormulaFields />
          <Instruments />
          <Constant />
        </>
      );
    default:
      return (
        <>
          <Orders family={family} onChange={onChange} />
          <Regressors />
          {family === "iv" && <Instruments />}
          {takes(family ?? "linear", "constant") && <Constant />}
          {takes(family, "offset") && <Offset />}
          {takes(family, "zeroRegressors") && <ZeroRegressors />}
          {takes(family, "lower") && <Limits />}
        </>
      );
  }
}

export function ModelFields({ model, models }: { model: ModelDraft; models: readonly ModelDraft[] }): ReactElement {
  const option = useOption<ModelDraft>([]);
  const { options, schemaPath } = useScope();
  const response = valueAt(options, [...schemaPath, "response"]) as string | undefined;
  const change: Change = (key, value) => {
    const entries = Object.entries({ ...model, [key]: value }).filter(([, kept]) => kept !== undefined);
    option.type(renamed(model, Object.fromEntries(entries), models));
  };
  return (
    <>
      <TextField at="name" label="Name" help="What the report calls this model." />
      <SelectField
        at="family"
        label="Family"
        choices={FAMILY_LABELS}
        onChange={(family) =>
          option.set(renamed(model, withoutStartingLag(withFamily(model, family as FittedFamily), response), models))
        }
        help="The kind of model. Different kinds can be compared, so long as the criterion suits them all."
      />
      <FamilyFields family={model.family} onChange={change} />
      {takes(model.family, "transform") && (
        <SelectField
          at="transform"
          label="Explains"
          choices={
            model.family === "random-walk"
              ? { none: TRANSFORM_LABELS.none, log: TRANSFORM_LABELS.log }
              : TRANSFORM_LABELS
          }
          value={String(model.transform ?? "none")}
          onChange={(chosen) => change("transform", chosen === "none" ? undefined : chosen)}
          help="A model of the logarithm or of the change is still judged on the response itself, so it can be set against one of the level. Its regressors are used as written."
        />
      )}
    </>
  );
}
