import type { ReactElement } from "react";
import { Field, Problem, type FieldProps } from "./field";
import { toPath, type At } from "./paths";
import { useProblem } from "./problems";
import { useOption } from "./scope";
import { TypedInput, type Notation } from "./typed-input";

interface NamedValuesProps extends FieldProps {
  readonly names: readonly string[];
  /** By name, where a box is to show more than its name. */
  readonly labels?: ReadonlyMap<string, string>;
  /** What an empty box means, for all or by name: "estimated". */
  readonly placeholder?: string | ((name: string) => string);
  /** A number by default. */
  readonly notation?: Notation;
}

interface NamedValueProps {
  readonly at: At;
  readonly label: string;
  readonly placeholder?: string;
  readonly notation?: Notation;
}

function NamedValue({ at, label, ...rest }: NamedValueProps): ReactElement {
  const option = useOption<unknown>(at);
  const problem = useProblem(at);
  return (
    <>
      <label>
        <span title={label}>{label}</span>
        <TypedInput {...rest} aria-invalid={problem !== undefined} value={option.given} onChange={option.type} />
      </label>
      <Problem message={problem} />
    </>
  );
}

/** A box for each name, stored as `{name: value}` without the empty ones. Other stored names are listed too. */
export function NamedValuesField({ names, labels, placeholder, notation, ...field }: NamedValuesProps): ReactElement {
  const { given } = useOption<object>(field.at);
  return (
    <Field {...field} layout="group">
      {() => (
        <div className={notation ? "named-values wide" : "named-values"}>
          {[...new Set([...names, ...Object.keys(given ?? {})])].map((name) => (
            <NamedValue
              key={name}
              at={[...toPath(field.at), name]}
              label={labels?.get(name) ?? name}
              notation={notation}
              placeholder={typeof placeholder === "function" ? placeholder(name) : placeholder}
            />
          ))}
        </div>
      )}
    </Field>
  );
}
