import type { ReactElement } from "react";
import { ERRORS, VOLATILITY_FAMILIES } from "../../../shared/methods/search/families";
import { capitalized } from "../../../shared/wording";
import { CheckListField, NumberField, Row, SegmentedField, SeriesListField } from "../kit/index";

const FAMILY_LABELS = Object.fromEntries([...VOLATILITY_FAMILIES].map(([name, { label }]) => [name, label]));
const ERROR_LABELS = Object.fromEntries(
  ERRORS.map((name) => [name, name === "t" ? "Student's t" : capitalized(name.replace("-", " "))]),
);

export function VolatilityFields(): ReactElement {
  return (
    <>
      <CheckListField
        at="families"
        label="Families"
        choices={FAMILY_LABELS}
        help="Each is fitted with every order and every kind of errors that is ticked."
      />
      <CheckListField
        at="errors"
        label="Errors"
        choices={ERROR_LABELS}
        help="The distributions of the standardized errors."
      />
      <Row>
        <NumberField at="arch" label="Most ARCH lags" help="From 1 up to this many past errors enter the variance." />
        <NumberField
          at="garch"
          label="Most GARCH lags"
          help="From 0 up to this many past variances enter the variance."
        />
      </Row>
      <SeriesListField
        at="regressors"
        label="Regressors"
        item="regressor"
        terms
        help="In the mean of every model, beside its constant."
      />
    </>
  );
}

export function VarFields(): ReactElement {
  return (
    <>
      <SeriesListField
        at="series"
        label="Series"
        item="series"
        help="The series of the system. Their order does not matter to the choice."
      />
      <NumberField
        at="maxLag"
        label="Largest lag"
        placeholder="automatic"
        help="Orders from 0 to this are fitted, all to the rows that the largest leaves."
      />
      <SegmentedField
        at="deterministic"
        label="Deterministic terms"
        choices={{ none: "None", constant: "Constant", trend: "With trend" }}
        help="In every equation."
      />
    </>
  );
}
