import { useState, type ReactElement } from "react";
import { CRITERION_LABELS, searchSchema, type SearchOptions } from "../../../shared/methods/search/schema";
import {
  Fold,
  NumberField,
  Row,
  Scope,
  SegmentedField,
  SelectField,
  SeriesField,
  SeriesListField,
  useOption,
  useScope,
} from "../kit/index";
import { valueAt } from "../kit/paths";
import type { MethodForm, StartingPoint } from "../method-form";
import { ArimaFields } from "./arima-fields";
import { partsOf, RegressorFields } from "./regressor-fields";
import { VarFields, VolatilityFields } from "./other-fields";

type Kind = SearchOptions["space"]["kind"];

const KINDS: Readonly<Record<Kind, string>> = {
  arima: "ARIMA: forecast one series",
  regressors: "Regressors: which belong",
  volatility: "Volatility: GARCH and its kin",
  var: "VAR: how many lags",
};
const FIELDS: Readonly<Record<Kind, () => ReactElement>> = {
  arima: ArimaFields,
  regressors: RegressorFields,
  volatility: VolatilityFields,
  var: VarFields,
};

/** A set of this kind that is ready to run. */
function spaceOf(kind: Kind, response: string | undefined, { series, rows }: StartingPoint): object {
  const others = series.filter((name) => !partsOf(response).includes(name));
  if (kind === "regressors") return { kind, candidates: others.slice(0, Math.min(20, Math.max(1, rows >> 2))) };
  return kind === "var" ? { kind, series: (response ? [response, ...others] : others).slice(0, 2) } : { kind };
}

function Fields(): ReactElement {
  const { start, options, path, set } = useScope();
  const [space, response] = [
    useOption<{ kind?: Kind; regressors?: unknown[]; candidates?: unknown }>("space"),
    useOption<string>("response"),
  ];
  const kind = space.value?.kind ?? "arima";
  const SpaceFields = FIELDS[kind] ?? ArimaFields;
  const level = useOption<number>("level");
  const [open] = useState(level.value !== level.fallback);
  /** Until the user ticks candidates of their own, they are the series that the response is not made of. */
  const follow = (text: string): void => {
    const [before, after] = [response.value, text].map((one) => Reflect.get(spaceOf(kind, one, start), "candidates"));
    const untouched = kind === "regressors" && String(space.value?.candidates) === String(before);
    const own = valueAt(options, path) as object;
    set(
      path,
      { ...own, response: text || undefined, ...(untouched ? { space: { ...space.given, candidates: after } } : {}) },
      true,
    );
  };
  return (
    <>
      <SelectField
        at={["space", "kind"]}
        label="Set of models"
        choices={KINDS}
        value={kind}
        onChange={(chosen) => space.set(spaceOf(chosen as Kind, response.value, start))}
        help="What to search: the orders of a seasonal ARIMA model, the subsets of some regressors, models of the variance of returns, or the order of a vector autoregression."
      />
      {kind !== "var" && (
        <SeriesField
          at="response"
          onChange={follow}
          label="Response"
          help="The series to explain: a column, or an expression. Take log(x) if its swings grow with its level, and 100*dlog(price) for returns."
        />
      )}
      <Scope at="space">
        <SpaceFields />
      </Scope>
      <SegmentedField
        at="criterion"
        label="Rank by"
        choices={CRITERION_LABELS}
        help="AICc and AIC aim at the best forecasts. SBC and HQ aim at the true model, and choose smaller ones. The report gives the choice of each."
      />
      <Row>
        <NumberField
          at="forecast"
          label="Steps to forecast"
          placeholder={kind === "arima" && !space.value?.regressors?.length ? "automatic" : "0"}
          help="Periods past the end of the sample. Regressors need values for them, in rows after the last response."
        />
        <NumberField
          at="holdout"
          label="Rows held out"
          help="The search does not see the last rows. Its shortlist and a naive benchmark are then tested on them, and the answer names the simplest that is not significantly worse."
        />
      </Row>
      <Fold title="Level and looking ahead" open={open}>
        <NumberField
          at="level"
          label="Level"
          help="Of the held-out tests, the residual checks and a VAR's likelihood-ratio tests."
        />
        <SeriesListField
          at="knownInAdvance"
          label="Known in advance"
          item="series"
          help="Regressors whose values are known before their own period, such as a tax rate. Any other draws a warning if it helps to forecast the held-out rows."
        />
      </Fold>
    </>
  );
}

/** A choice of regressors if the rows seem a cross-section, and otherwise ARIMA. */
function initial(start: StartingPoint): Record<string, unknown> {
  const [response] = start.series;
  return {
    response,
    space: spaceOf(start.frequency === "undated" && start.series.length > 2 ? "regressors" : "arima", response, start),
  };
}

export const form: MethodForm = { schema: searchSchema, initial, Fields };
