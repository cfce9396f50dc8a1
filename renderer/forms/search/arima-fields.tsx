import { useState, type ReactElement } from "react";
import { CheckField, Fold, NumberField, Row, SegmentedField, SeriesListField, useOption } from "../kit/index";

const CONSTANTS: Readonly<Record<string, boolean | undefined>> = { both: undefined, yes: true, no: false };

export function ArimaFields(): ReactElement {
  const { given } = useOption<object>([]);
  const [open] = useState(Object.keys(given ?? {}).length > 1);
  const constant = useOption<boolean>("constant");
  return (
    <Fold title="Differences, orders and regressors" open={open}>
      <Row>
        <NumberField
          at="difference"
          label="Differences"
          placeholder="automatic"
          help="Left empty, differences are taken while the KPSS test rejects a stationary level, two at most."
        />
        <NumberField
          at="seasonalDifference"
          label="Seasonal differences"
          placeholder="automatic"
          help="Left empty, one is taken if the seasons are strong."
        />
      </Row>
      <Row>
        <NumberField at="ar" label="Largest AR" help="The highest autoregressive order in the set." />
        <NumberField at="ma" label="Largest MA" help="The highest moving-average order in the set." />
      </Row>
      <Row>
        <NumberField at="seasonalAr" label="Largest seasonal AR" help="In whole cycles." />
        <NumberField at="seasonalMa" label="Largest seasonal MA" help="In whole cycles." />
      </Row>
      <NumberField
        at="period"
        label="Period"
        placeholder="from the dates"
        help="The rows in a cycle. Monthly, quarterly and weekly dates give 12, 4 and 52; with 1 there are no seasons."
      />
      <SegmentedField
        at="constant"
        label="Constant or drift"
        choices={{ both: "Try both", yes: "With", no: "Without" }}
        value={Object.keys(CONSTANTS).find((key) => CONSTANTS[key] === constant.given)}
        onChange={(key) => constant.set(CONSTANTS[key])}
        help="After one difference the constant is a drift. After two it is left out, unless you ask for it."
      />
      <SeriesListField
        at="regressors"
        label="Regressors"
        item="regressor"
        terms
        help="In every model. The ARIMA part then describes the errors of the regression."
      />
      <CheckField
        at="exhaustive"
        label="Fit every model"
        help="Otherwise the search moves from order to order while the criterion improves, which is much quicker and can miss the best."
      />
    </Fold>
  );
}
