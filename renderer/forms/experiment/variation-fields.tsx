import type { ReactElement } from "react";
import { freeName } from "../../../shared/project/edit";
import {
  CardList,
  CheckField,
  Fold,
  Hint,
  listNotation,
  NamedValuesField,
  NumberField,
  NumberListField,
  Row,
  Scope,
  TextField,
  useOption,
} from "../kit/index";
import { RepeatedAnalysis, type DraftAnalysis, type Simulated } from "./repeated-analysis";
import { ShockFields } from "./shock-fields";

interface DraftCase {
  readonly label?: string;
  readonly analysis?: DraftAnalysis;
}

interface VariationProps {
  readonly parameters: readonly string[];
  readonly labels: ReadonlyMap<string, string>;
  readonly simulated: Simulated;
}

export function GridFields({ parameters, labels }: Omit<VariationProps, "simulated">): ReactElement {
  return (
    <Scope at="grid">
      <Hint>List several values for anything, such as 50, 100, 200. Every combination is run.</Hint>
      <Row>
        <NumberListField
          at="length"
          label="Sample sizes"
          placeholder="as above"
          help="These take the place of the sample size above."
        />
        <NumberListField
          at="degrees"
          label="Degrees of t"
          placeholder="as above"
          help="Student's t shocks with each of these degrees of freedom take the place of the shocks above."
        />
      </Row>
      <NamedValuesField
        labels={labels}
        at="parameters"
        label="Parameter values"
        names={parameters}
        placeholder="as above"
        notation={listNotation(false)}
        help="These take the place of a parameter's value above."
      />
    </Scope>
  );
}

export function RightAnswerField({ placeholder }: { placeholder: string }): ReactElement {
  return (
    <TextField
      at="correct"
      label="Right answer"
      placeholder={placeholder}
      help="The choice that counts as right, as the report writes it: an order, or the name of a candidate. The true order of an ARMA model is found for you."
    />
  );
}

function CaseCard({ parameters, labels, simulated, usual }: VariationProps & { usual: DraftAnalysis }): ReactElement {
  const own = useOption<DraftAnalysis>("analysis");
  const whole = own.given?.method !== undefined;
  return (
    <>
      <TextField at="label" label="Label" help="Names this case in the tables and charts." />
      <Fold title="What differs">
        <NamedValuesField
          labels={labels}
          at="parameters"
          label="Parameters"
          names={parameters}
          placeholder="as above"
          help="The values that differ in this case."
        />
        <Row>
          <NumberField
            at="length"
            label="Sample size"
            placeholder="as above"
            help="The number of observations in this case."
          />
          <RightAnswerField placeholder="as above" />
        </Row>
        <ShockFields inCase />
        <CheckField
          at="analysis"
          label="Edit the analysis for this case"
          checked={whole}
          onChange={(checked) => own.set(checked ? { ...usual, ...own.given } : undefined)}
          help="Gives this case its own copy of the analysis, to compare settings of one method on the same samples."
        />
        {own.given && !whole && <Hint>This case replaces {Object.keys(own.given).join(", ")}.</Hint>}
        {whole && <RepeatedAnalysis {...simulated} />}
      </Fold>
    </>
  );
}

export function CaseFields(props: VariationProps): ReactElement {
  const usual = useOption<DraftAnalysis>("analysis").given ?? {};
  const unused = (label: string, list: readonly DraftCase[]): string =>
    freeName(
      label,
      list.map((other) => other.label ?? ""),
    );
  return (
    <CardList<DraftCase>
      at="cases"
      label="Cases"
      item="case"
      title={({ label }) => label ?? "Case"}
      create={(list) => ({ label: unused(`Case ${list.length + 1}`, list) })}
      duplicate={(value, list) => ({ ...value, label: unused(value.label ?? "Case", list) })}
      help="Named settings that change several things together. With any, only the cases are run, each over the whole grid."
    >
      {() => <CaseCard {...props} usual={usual} />}
    </CardList>
  );
}
