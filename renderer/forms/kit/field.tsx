import { CircleHelp } from "lucide-react";
import { useId, useState, type ReactElement, type ReactNode } from "react";
import type { At } from "./paths";
import { useProblem } from "./problems";

export interface FieldProps {
  readonly at: At;
  readonly label: string;
  /** A sentence or two on what it does and how to choose. */
  readonly help: string;
}

/** To be spread on the field's input. */
export interface ControlProps {
  readonly id: string;
  readonly "aria-describedby": string;
  readonly "aria-invalid": boolean;
}

interface LabelledProps extends Omit<FieldProps, "at"> {
  readonly problem?: string;
  /** `group` is for several controls under one label; `check` puts the control before its label. */
  readonly layout?: "stacked" | "group" | "check";
  children(control: ControlProps): ReactNode;
}

function unfoldAround(element: Element | null): void {
  for (let fold = element?.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
}

export function Problem({ message, id }: { message: string | undefined; id?: string }): ReactElement | null {
  return message === undefined ? null : (
    <p id={id} ref={unfoldAround} className="problem" role="alert">
      {message}
    </p>
  );
}

/** A control with its label, help and problem. It needs no form around it. */
export function Labelled({ label, help, problem, layout = "stacked", children }: LabelledProps): ReactElement {
  const id = useId();
  const [helping, setHelping] = useState(false);
  const describedBy = problem ? `${id}-problem ${id}-help` : `${id}-help`;
  const control = children({ id, "aria-describedby": describedBy, "aria-invalid": problem !== undefined });
  const group = layout === "group" ? { role: "group", "aria-labelledby": `${id}-label` } : {};
  return (
    <div className="field" {...group}>
      <div className="field-label">
        {layout === "check" && control}
        {layout === "group" ? <span id={`${id}-label`}>{label}</span> : <label htmlFor={id}>{label}</label>}
        <button
          type="button"
          className="help-button"
          aria-label="Help"
          aria-expanded={helping}
          aria-controls={`${id}-help`}
          title={helping ? undefined : help}
          onClick={() => setHelping(!helping)}
        >
          <CircleHelp size={13} aria-hidden />
        </button>
      </div>
      {layout !== "check" && control}
      <p id={`${id}-help`} className="help" hidden={!helping}>
        {help}
      </p>
      <Problem id={`${id}-problem`} message={problem} />
    </div>
  );
}

/** A labelled control that shows the problems at and below its option. Build special fields from this. */
export function Field({ at, ...rest }: Omit<LabelledProps, "problem"> & { at: At }): ReactElement {
  return <Labelled {...rest} problem={useProblem(at)} />;
}
