import type { ReactElement } from "react";
import { NumberField, Row, SelectField, useOption } from "../kit/index";

const DISTRIBUTIONS = { normal: "Gaussian", t: "Student's t" };

/** In a case, the shocks may also be left as they are above. */
export function ShockFields({ inCase = false }: { inCase?: boolean }): ReactElement {
  const shocks = useOption<{ distribution?: string; degrees?: number }>("shocks");
  const distribution = shocks.given?.distribution ?? (inCase ? "" : "normal");
  const choose = (chosen: string): void =>
    shocks.set(chosen ? { distribution: chosen, ...(chosen === "t" && { degrees: 5 }) } : undefined);
  return (
    <Row>
      <SelectField
        at="shocks"
        label="Shocks"
        choices={inCase ? { "": "As above", ...DISTRIBUTIONS } : DISTRIBUTIONS}
        value={distribution}
        onChange={choose}
        help="The distribution of the innovations. Student's t shows what heavy tails do to a method."
      />
      {distribution === "t" && (
        <NumberField
          at={["shocks", "degrees"]}
          label="Degrees ν"
          help="The fewer degrees of freedom, the heavier the tails; 1 is the Cauchy law. Above 2 the shocks are scaled to a variance of one."
        />
      )}
    </Row>
  );
}
