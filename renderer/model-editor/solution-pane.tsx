import { CircleCheck } from "lucide-react";
import type { ReactElement } from "react";
import type { Place } from "../../shared/model-file/place";
import type { ModelView } from "../../shared/model-file/views";
import { formatNumber } from "../../shared/report/format";
import { countOf } from "../../shared/wording";
import { Button } from "../components/button";
import { Callout } from "../components/callout";
import { Fold } from "../forms/kit/index";
import { supplyModelFile } from "../state/file-actions";
import { ModelFiles } from "./model-files";
import { ResponsePreview } from "./response-preview";

const MOST_VALUES = 1000;

function Values({
  title,
  values,
}: {
  title: string;
  values: readonly (readonly [string, number | null])[];
}): ReactElement {
  return (
    <Fold title={title}>
      <dl className="model-values">
        {values.slice(0, MOST_VALUES).map(([name, value]) => (
          <div key={name}>
            <dt title={name}>{name}</dt>
            <dd>{value === 0 ? "0" : formatNumber(value)}</dd>
          </div>
        ))}
      </dl>
    </Fold>
  );
}

interface SolutionPaneProps {
  /** Of the file that is open, and of the model file that it is or belongs to. */
  readonly name: string;
  readonly model: string;
  readonly view: ModelView;
  goTo(place: Place): void;
}

export function SolutionPane({ name, model, view, goTo }: SolutionPaneProps): ReactElement {
  const { fault, solution, variables, shocks, parameters, warnings, skipped } = view;
  const missing = fault?.missing;
  const link = (place: Place, text: string): ReactElement => (
    <button type="button" className="place-link" onClick={() => goTo(place)}>
      {place.file === name ? text : `${text} of ${place.file}`}
    </button>
  );
  return (
    <>
      {fault && (
        <Callout tone="error">
          {link(fault.place, `Line ${fault.place.line}, column ${fault.place.column}`)}: {fault.message}
          {missing && (
            <p className="supply">
              <Button onClick={() => void supplyModelFile(missing)}>Add the file…</Button>
            </p>
          )}
        </Callout>
      )}
      {solution && (
        <p className="model-status" role="status">
          <CircleCheck size={15} aria-hidden />
          <span>
            <strong>One stable solution.</strong> {countOf(variables.length, "variable")} and{" "}
            {countOf(shocks.length, "shock")}; {countOf(solution.forwardLooking.length, "explosive root")} for as many
            forward-looking variables.
          </span>
        </p>
      )}
      {warnings.map(({ code, message }) => (
        <Callout key={code} tone="warning">
          {message}
        </Callout>
      ))}
      <ModelFiles name={model} view={view} open={(file) => goTo({ file, line: 1, column: 1 })} />
      {solution && solution.responses.length > 0 && <ResponsePreview responses={solution.responses} />}
      {solution && <Values title="Steady state" values={Object.entries(solution.steadyState)} />}
      {parameters.length > 0 && <Values title="Parameters" values={parameters.map((one) => [one.name, one.value])} />}
      {solution && solution.roots.length > 0 && (
        <Fold title="Moduli of the roots">
          <p>{solution.roots.map((size) => formatNumber(size, 4)).join(", ")}</p>
        </Fold>
      )}
      {skipped.length > 0 && (
        <Fold title={`${countOf(skipped.length, "line")} not run`}>
          <ul className="skipped-lines">
            {skipped.map(({ place, text }, i) => (
              <li key={i}>
                {link(place, `Line ${place.line}`)} <code>{text}</code>
              </li>
            ))}
          </ul>
        </Fold>
      )}
    </>
  );
}
