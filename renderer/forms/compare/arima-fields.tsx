import { useState, type ReactElement } from "react";
import { CheckField, Fold, listNotation, Row, useOption, type Notation } from "../kit/index";
import { OrderField, type Change } from "./order-field";

const LIST = listNotation(true);

/** An order, or chosen lags. One lag alone is written in brackets, to tell it from an order. */
const LAGS: Notation = {
  format: (value) => (Array.isArray(value) && value.length < 2 ? `[${value.join("")}]` : LIST.format(value)),
  parse(text) {
    const parsed = LIST.parse(text.replace(/[[\]]/g, ""));
    return text.includes("[") && typeof parsed === "number" ? [parsed] : parsed;
  },
};

function LagsField({ at, label, onChange }: { at: string; label: string; onChange: Change }): ReactElement {
  const help = `The number of ${label} lags in the errors of the mean. For chosen lags, list them: 1, 12. For one lag alone, write [12].`;
  return <OrderField at={at} label={`${label} order`} notation={LAGS} help={help} onChange={onChange} />;
}

export function ArimaOrders({ onChange }: { onChange: Change }): ReactElement {
  const seasonal = [useOption("seasonalAr"), useOption("seasonalDifference"), useOption("seasonalMa")];
  const [open] = useState(seasonal.some(({ given }) => Boolean(given)));
  return (
    <>
      <Row>
        <LagsField at="ar" label="AR" onChange={onChange} />
        <OrderField
          at="difference"
          label="Differences"
          onChange={onChange}
          help="How many times the series is differenced. Models with different differences can be compared only on held-out rows."
        />
        <LagsField at="ma" label="MA" onChange={onChange} />
      </Row>
      <Fold title="Seasonal part" open={open}>
        <Row>
          <OrderField
            at="seasonalAr"
            label="Seasonal AR"
            onChange={onChange}
            help="The number of autoregressive lags of a whole cycle."
          />
          <OrderField
            at="seasonalMa"
            label="Seasonal MA"
            onChange={onChange}
            help="The number of moving-average lags of a whole cycle."
          />
        </Row>
        <Row>
          <OrderField
            at="seasonalDifference"
            label="Seasonal diff."
            onChange={onChange}
            help="How many times the value of a cycle before is subtracted."
          />
          <OrderField
            at="period"
            label="Period"
            placeholder="from the dates"
            onChange={onChange}
            help="The rows in a cycle. Monthly, quarterly and weekly dates give 12, 4 and 52."
          />
        </Row>
      </Fold>
    </>
  );
}

/** A differenced model has no constant unless it is asked for. */
export function ArimaConstant({ onChange }: { onChange: Change }): ReactElement {
  const differences = Number(useOption("difference").value) + Number(useOption("seasonalDifference").value);
  const { given } = useOption<boolean>("constant");
  return (
    <CheckField
      at="constant"
      label={differences === 1 ? "Drift" : "Constant"}
      checked={given ?? !(differences > 0)}
      onChange={(checked) => onChange("constant", checked)}
      help="The mean of the series. After one difference it is a drift: a steady rise or fall in each period."
    />
  );
}
