import type { ReactElement } from "react";
import { NumberField } from "./text-fields";

/** The `variance` option that several methods share. */
export function VarianceField(): ReactElement {
  return (
    <NumberField
      at={["variance", "lags"]}
      label="Lags of the long-run variance"
      placeholder="automatic"
      help="Autocovariances up to this lag enter with Bartlett (Newey-West) weights. 0 assumes no serial dependence. Left empty, it is chosen from the data."
    />
  );
}
