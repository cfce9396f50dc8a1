import { X } from "lucide-react";
import type { ReactElement } from "react";
import { chosenIn, withChosen, type Category } from "../../shared/data/conditions";
import type { ReadOptions } from "../../shared/data/read-options";
import type { ImportPreview, RowKey } from "../../shared/data/views";
import { IconButton } from "../components/button";

interface KeyProps {
  readonly options: ReadOptions;
  onChange(changes: ReadOptions): void;
}

const shown = ({ value, meaning }: RowKey["values"][number]): string =>
  meaning === undefined ? String(value) : `${value}: ${meaning}`;

function KeyList({
  of: { name, values },
  splits,
  options,
  onChange,
}: KeyProps & { of: RowKey; splits: boolean }): ReactElement {
  const chosen = chosenIn(options.where, name);
  const splitBy = [options.splitBy ?? []].flat();
  const choose = (categories: readonly Category[]): void =>
    onChange({ where: withChosen(options.where, name, categories) });
  const split = (on: boolean): void => {
    const names = on ? [...splitBy, name] : splitBy.filter((other) => other !== name);
    onChange({ splitBy: names.length > 1 ? names : names[0], unit: undefined });
  };
  return (
    <div role="group" aria-label={`Rows by ${name}`} className="import-key">
      <label>
        <span title={name}>{name}</span>
        <select
          aria-label={name}
          disabled={chosen === null}
          value={-1}
          onChange={({ target }) => choose([...(chosen ?? []), values[Number(target.value)].value])}
        >
          <option value={-1}>{chosen?.length ? "Add another…" : `All ${values.length}`}</option>
          {values.map((one, position) =>
            chosen?.includes(one.value) ? null : (
              <option key={position} value={position}>
                {shown(one)}
              </option>
            ),
          )}
        </select>
      </label>
      {chosen?.map((value) => {
        const text = shown(values.find((one) => one.value === value) ?? { value });
        return (
          <div key={value} className="import-chosen">
            <span title={text}>{text}</span>
            <IconButton
              icon={X}
              label={`Remove ${value}`}
              onClick={() => choose(chosen.filter((other) => other !== value))}
            />
          </div>
        );
      })}
      {splits && (chosen?.length !== 1 || splitBy.includes(name)) && (
        <label className="inline">
          <input type="checkbox" checked={splitBy.includes(name)} onChange={({ target }) => split(target.checked)} />A
          series for each
        </label>
      )}
    </div>
  );
}

/** For a file of many series: a list for the country, the indicator and whatever else tells them apart. */
export function ImportKeys({
  preview: { keys, settings },
  ...rest
}: KeyProps & { preview: ImportPreview }): ReactElement | null {
  if (keys.length === 0) return null;
  return (
    <div className="import-keys scrolling" role="group" aria-label="Series to keep">
      {keys.map((key) => (
        <KeyList key={key.name} of={key} splits={settings.layout !== "rows"} {...rest} />
      ))}
    </div>
  );
}
