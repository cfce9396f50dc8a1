import { ChevronRight, Copy, Plus, Trash2 } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { Button, IconButton } from "../../components/button";
import { capitalized } from "../../../shared/wording";
import { Field, Problem, type FieldProps } from "./field";
import { toPath } from "./paths";
import { useProblem } from "./problems";
import { Scope, useOption } from "./scope";

interface CardListProps<T> extends FieldProps {
  /** Names one of them: "model". */
  readonly item: string;
  /** The card's heading; "Model 2" by default. */
  title?(value: T, position: number): string;
  create(list: readonly T[]): T;
  /** For a copy that must differ, as in its name. */
  duplicate?(value: T, list: readonly T[]): T;
  /** The fields of one card, relative to its entry. */
  children(value: T, position: number): ReactNode;
}

interface CardProps {
  readonly title: string;
  readonly open: boolean;
  readonly buttons: ReactNode;
  readonly children: ReactNode;
  onToggle(): void;
}

function Card({ title, open, buttons, children, onToggle }: CardProps): ReactElement {
  return (
    <div className={open ? "card" : "card shut"} role="group" aria-label={title}>
      <div className="card-head">
        <button type="button" className="card-toggle" aria-expanded={open} onClick={onToggle}>
          <ChevronRight size={14} aria-hidden />
          <span>{title}</span>
        </button>
        {buttons}
      </div>
      {children}
      <Problem message={useProblem([])} />
    </div>
  );
}

/** A list of candidates to add, duplicate and remove. */
export function CardList<T>({ item, title, create, duplicate, children, ...field }: CardListProps<T>): ReactElement {
  const option = useOption<readonly T[]>(field.at);
  const list: readonly T[] = Array.isArray(option.value) ? option.value : [];
  const [shut, setShut] = useState<readonly boolean[]>([]);
  const splice = (position: number, removed: number, ...added: T[]): void => {
    setShut(shut.toSpliced(position, removed, ...added.map(() => false)));
    option.set(list.toSpliced(position, removed, ...added));
  };
  const buttons = (value: T, position: number): ReactElement => (
    <>
      <IconButton
        icon={Copy}
        label="Duplicate"
        onClick={() => splice(position + 1, 0, duplicate?.(value, list) ?? value)}
      />
      <IconButton icon={Trash2} label="Remove" onClick={() => splice(position, 1)} />
    </>
  );
  return (
    <Field {...field} layout="group">
      {() => (
        <div className="list">
          {list.map((value, position) => (
            <Scope key={position} at={[...toPath(field.at), position]}>
              <Card
                title={title?.(value, position) ?? `${capitalized(item)} ${position + 1}`}
                open={!shut[position]}
                onToggle={() => setShut(list.map((_, i) => (i === position ? !shut[i] : shut[i])))}
                buttons={buttons(value, position)}
              >
                {children(value, position)}
              </Card>
            </Scope>
          ))}
          <Button look="quiet" icon={Plus} onClick={() => splice(list.length, 0, create(list))}>
            Add {item}
          </Button>
        </div>
      )}
    </Field>
  );
}
