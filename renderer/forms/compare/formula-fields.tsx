import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../../components/button";
import { ExpressionInput } from "../../components/expression-input";
import { Field, Hint, Problem, SeriesRow, TypedInput, useOption, useProblem, useScope } from "../kit/index";
import { listed, parametersOf, type ModelDraft } from "./drafts";
import "./formula-fields.css";

const COLUMNS = { start: "Start", lower: "Lower", upper: "Upper" } as const;

/** Stores formulas together with the parameters that they name. */
function useFormulas(): (options: object, formulas: readonly string[]) => void {
  const model = useOption<ModelDraft>([]);
  const series = new Set(useScope().names.map(({ name }) => name));
  return (options, formulas) =>
    model.type({
      ...model.given,
      ...options,
      parameters: parametersOf(formulas, series, listed(model.given?.parameters)),
    });
}

function ParameterValue({
  position,
  name,
  column,
}: {
  position: number;
  name: string;
  column: keyof typeof COLUMNS;
}): ReactElement {
  const option = useOption<unknown>(["parameters", position, column]);
  return (
    <TypedInput
      aria-label={`${COLUMNS[column]} of ${name}`}
      placeholder={String(option.fallback ?? "none")}
      value={option.given}
      onChange={option.type}
    />
  );
}

function ParameterRow({ position, name }: { position: number; name: string }): ReactElement {
  return (
    <>
      <span title={name}>{name}</span>
      {(["start", "lower", "upper"] as const).map((column) => (
        <ParameterValue key={column} position={position} name={name} column={column} />
      ))}
      <Problem message={useProblem(["parameters", position])} />
    </>
  );
}

function ParameterFields(): ReactElement {
  const parameters = listed(useOption<ModelDraft["parameters"]>("parameters").value);
  return (
    <Field
      at="parameters"
      label="Parameters"
      layout="group"
      help="Every name in the formula that is not a series. The search begins at the starting values, so give plausible ones; bounds are optional."
    >
      {() =>
        parameters.length === 0 ? (
          <Hint>Names in the formula that are not series appear here.</Hint>
        ) : (
          <div className="formula-parameters">
            {["Name", ...Object.values(COLUMNS)].map((label) => (
              <span key={label} className="help" aria-hidden>
                {label}
              </span>
            ))}
            {parameters.map((parameter, position) => (
              <ParameterRow key={position} position={position} name={String(parameter?.name)} />
            ))}
          </div>
        )
      }
    </Field>
  );
}

export function MeanFormulaFields(): ReactElement {
  const formula = useOption<string>("formula");
  const store = useFormulas();
  const { names } = useScope();
  return (
    <>
      <Field
        at="formula"
        label="Formula"
        help="The expected response, in terms of series and parameters: a + b*income^c. It may use + − * / ^, log, exp, sqrt, abs, lag and diff."
      >
        {(control) => (
          <ExpressionInput
            {...control}
            names={names}
            placeholder="a + b*x^c"
            value={String(formula.value ?? "")}
            onChange={(text) => store({ formula: text }, [text])}
          />
        )}
      </Field>
      <ParameterFields />
    </>
  );
}

export function ResidualFormulaFields(): ReactElement {
  const residuals = listed(useOption<readonly string[]>("residuals").value).map(String);
  const store = useFormulas();
  const change = (next: readonly string[]): void => store({ residuals: next }, next);
  return (
    <>
      <Field
        at="residuals"
        label="Residuals"
        layout="group"
        help="Formulas that the model says are zero on average and uncorrelated with every instrument, such as the error of an Euler equation."
      >
        {() => (
          <div className="list">
            {residuals.map((_, position) => (
              <SeriesRow
                key={position}
                at={["residuals", position]}
                label={`Residual ${position + 1}`}
                placeholder="b*growth^(-g)*return - 1"
                onChange={(text) => change(residuals.with(position, text))}
                onRemove={residuals.length > 1 ? () => change(residuals.toSpliced(position, 1)) : undefined}
              />
            ))}
            <Button look="quiet" icon={Plus} onClick={() => change([...residuals, ""])}>
              Add residual
            </Button>
          </div>
        )}
      </Field>
      <ParameterFields />
    </>
  );
}
