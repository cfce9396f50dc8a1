import { Plus, X } from "lucide-react";
import { Fragment, useState, type ReactElement } from "react";
import { Button, IconButton } from "../../components/button";
import { ExpressionInput } from "../../components/expression-input";
import { summands } from "../../../shared/data/source-text";
import { capitalized } from "../../../shared/wording";
import { Field, Problem, type FieldProps } from "./field";
import { Offer } from "./layout";
import { toPath, valueAt, type At } from "./paths";
import { useProblem } from "./problems";
import { useOption, useScope } from "./scope";
import { SeriesPicker } from "./series-picker";

/** Left empty, it is stored as "" for the schema to ask for a series, or removed if it is `optional`. */
export function SeriesField({
  optional,
  onChange,
  ...field
}: FieldProps & { optional?: boolean } & Pick<SeriesRowProps, "onChange">): ReactElement {
  const option = useOption<string>(field.at);
  const { names } = useScope();
  return (
    <Field {...field}>
      {(control) => (
        <ExpressionInput
          {...control}
          names={names}
          value={String(option.value ?? "")}
          onChange={onChange ?? ((text) => option.type(optional ? text || undefined : text))}
        />
      )}
    </Field>
  );
}

interface SeriesRowProps {
  readonly at: At;
  readonly label: string;
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
  /** In place of storing the text at its own path. */
  onChange?(text: string): void;
  onRemove?(): void;
}

/** One expression of a list, with its own problem under it. */
export function SeriesRow({ at, label, onChange, onRemove, ...input }: SeriesRowProps): ReactElement {
  const option = useOption<string>(at);
  const problem = useProblem(at);
  return (
    <div>
      <div className="inline">
        <ExpressionInput
          {...input}
          aria-label={label}
          aria-invalid={problem !== undefined}
          names={useScope().names}
          value={String(option.value ?? "")}
          onChange={onChange ?? option.type}
        />
        {onRemove && <IconButton icon={X} label="Remove" title={`Remove ${label.toLowerCase()}`} onClick={onRemove} />}
      </div>
      <Problem message={problem} />
    </div>
  );
}

/** In R's formulas a sum lists regressors. Here it is one, so its writer is asked. */
export function SplitOffer({
  source,
  onSplit,
}: {
  source: string;
  onSplit(terms: string[]): void;
}): ReactElement | null {
  const terms = useScope().names.some(({ name }) => name === source.trim()) ? [] : summands(source);
  return terms.length < 2 ? null : (
    <Offer action={`Split into ${terms.length}`} onAccept={() => onSplit(terms)}>
      This is one series: the sum of its terms.
    </Offer>
  );
}

interface SeriesListProps extends FieldProps {
  /** Names one of them: "regressor". */
  readonly item: string;
  /** They are terms of a regression, which may be lagged. */
  readonly terms?: boolean;
}

export function SeriesListField({ item, terms, ...field }: SeriesListProps): ReactElement {
  const option = useOption<readonly string[]>(field.at);
  const list: readonly string[] = Array.isArray(option.value) ? option.value : [];
  const { options, schemaPath } = useScope();
  const response = valueAt(options, [...schemaPath, "response"]);
  const [added, setAdded] = useState(-1);
  const add = (): void => {
    setAdded(list.length);
    option.set([...list, ""]);
  };
  return (
    <Field {...field} layout="group">
      {() => (
        <div className="list">
          {list.map((source, position) => (
            <Fragment key={position}>
              <SeriesRow
                at={[...toPath(field.at), position]}
                label={`${capitalized(item)} ${position + 1}`}
                autoFocus={position === added}
                onRemove={() => option.set(list.toSpliced(position, 1))}
              />
              {terms && (
                <SplitOffer
                  source={String(source)}
                  onSplit={(parts) => option.set(list.toSpliced(position, 1, ...parts))}
                />
              )}
            </Fragment>
          ))}
          <div className="list-buttons">
            <Button look="quiet" icon={Plus} onClick={add}>
              Add {item}
            </Button>
            <SeriesPicker
              label={field.label}
              lagged={terms}
              first={terms && typeof response === "string" ? response : undefined}
              onAdd={(more) => option.set([...new Set([...list.filter((source) => source !== ""), ...more])])}
            />
          </div>
        </div>
      )}
    </Field>
  );
}
