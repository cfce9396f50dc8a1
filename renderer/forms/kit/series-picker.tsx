import { ListChecks } from "lucide-react";
import { useState, type ReactElement } from "react";
import { nameInExpression } from "../../../shared/data/expression";
import { countOf } from "../../../shared/wording";
import { Button } from "../../components/button";
import { Dialog } from "../../components/dialog";
import { Labelled } from "./field";
import { useScope } from "./scope";
import { listNotation, TypedInput } from "./typed-input";

const LAGS = listNotation(false);
const MOST_LAG = 99;
/** A longer list gets a search box, and a much longer one shows only the first that match. */
const SHORT_LIST = 24;
const MOST_SHOWN = 300;

/** A series at each of some lags, with a run of them written as one range. */
export function laggedTerms(series: string, lags: readonly number[]): string[] {
  const later = [...new Set(lags)].filter((lag) => lag > 0).sort((a, b) => a - b);
  const isRun = later.length > 1 && later[later.length - 1] - later[0] === later.length - 1;
  const written = isRun ? [`${later[0]}:${later.at(-1)}`] : later;
  return [...(lags.includes(0) ? [series] : []), ...written.map((lag) => `lag(${series}, ${lag})`)];
}

interface PickerProps {
  /** Names the list: "Regressors". */
  readonly label: string;
  /** Whether lags are offered. */
  readonly lagged?: boolean;
  /** Offered before the data's own series, such as the response. */
  readonly first?: string;
  /** If given, these start ticked, and `onAdd` gets the whole new list. */
  readonly chosen?: readonly string[];
  onAdd(expressions: readonly string[]): void;
}

function PickerDialog({
  label,
  lagged,
  first,
  chosen,
  onAdd,
  onClose,
}: PickerProps & { onClose(): void }): ReactElement {
  const { names } = useScope();
  const [ticked, setTicked] = useState(chosen ?? []);
  const [search, setSearch] = useState("");
  const [typed, setTyped] = useState<unknown>();
  const lags = (typed ?? [0]) as readonly number[];
  const valid = Array.isArray(lags) && lags.every((lag) => Number.isInteger(lag) && lag >= 0 && lag <= MOST_LAG);
  const own = [...(first ? [first] : []), ...(chosen ?? [])].filter((one) => names.every(({ name }) => name !== one));
  const all = [
    ...new Set([...own, ...names.map(({ name }) => (chosen?.includes(name) ? name : nameInExpression(name)))]),
  ];
  const shown = all.filter((name) => name.toLowerCase().includes(search.trim().toLowerCase())).slice(0, MOST_SHOWN);
  const toggle = (name: string): void =>
    setTicked(ticked.includes(name) ? ticked.filter((one) => one !== name) : [...ticked, name]);
  const added = valid ? ticked.flatMap((name) => laggedTerms(name, lags)) : [];
  const add = (): void => {
    onAdd(added);
    onClose();
  };
  const buttons = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" disabled={added.length === 0} onClick={add}>
        {chosen ? "Use" : "Add"}
        {added.length > 0 && ` ${countOf(ticked.length * new Set(lags).size, "series", "series")}`}
      </Button>
    </>
  );
  return (
    <Dialog title={label} buttons={buttons} onCancel={onClose} onEnter={added.length > 0 ? add : undefined}>
      <div className="picker">
        {all.length > SHORT_LIST && (
          <input
            type="search"
            aria-label="Find a series"
            placeholder="Find a series"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        )}
        <div className="check-list candidates">
          {shown.map((name) => (
            <label key={name} title={name}>
              <input type="checkbox" checked={ticked.includes(name)} onChange={() => toggle(name)} />
              <span>{name}</span>
            </label>
          ))}
        </div>
        {lagged && (
          <Labelled
            label="Lags"
            help="Each ticked series enters at each of these lags. 0 is its current value."
            problem={valid ? undefined : `Give lags from 0 to ${MOST_LAG}, such as 1 to 4, or 0, 1, 12.`}
          >
            {(control) => (
              <TypedInput
                {...control}
                notation={LAGS}
                placeholder="none, or a range such as 1 to 4"
                value={typed}
                onChange={setTyped}
              />
            )}
          </Labelled>
        )}
      </div>
    </Dialog>
  );
}

/** A button that adds several series at once, in the order in which they are ticked. */
export function SeriesPicker(props: PickerProps): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button look="quiet" icon={ListChecks} onClick={() => setOpen(true)}>
        {props.lagged ? "Several, or lags…" : "Several…"}
      </Button>
      {open && <PickerDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
