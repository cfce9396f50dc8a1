import { useCombobox } from "downshift";
import { ChevronDown, SquareFunction } from "lucide-react";
import { useRef, useState, type ComponentProps, type ReactElement } from "react";
import { FUNCTIONS, nameInExpression } from "../../shared/data/expression";
import { IconButton } from "./button";
import { Menu, MenuItem } from "./menu";

const MOST_OFFERED = 200;

const TRANSFORMS: readonly (readonly [label: string, pattern: string])[] = [
  ["Logarithm", "log(x)"],
  ["Difference", "diff(x)"],
  ["Growth rate, percent", "100*dlog(x)"],
  ["Lag", "lag(x, 1)"],
  ["Less its mean", "demean(x)"],
  ["Less its trend", "detrend(x)"],
  ["Hodrick-Prescott cycle", "hp(x, 1600)"],
  ["With its gaps filled", "interpolate(x)"],
  ["Square root", "sqrt(x)"],
  ["Absolute value", "abs(x)"],
];

export interface SeriesName {
  readonly name: string;
  readonly detail?: string;
}

interface Offer extends SeriesName {
  readonly insert: string;
}

interface ExpressionInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  readonly value: string;
  readonly names: readonly SeriesName[];
  onChange(value: string): void;
}

/** The part of a name that ends at the caret, with its backquote if one is open. */
function wordBefore(text: string): string {
  const open = text.split("`").length % 2 === 0;
  return (open ? /`[^`]*$/ : /[\p{L}_][\p{L}\p{N}_.]*$/u).exec(text)?.[0] ?? "";
}

function offersFor(names: readonly SeriesName[], word: string | null): Offer[] {
  const series = names.map((one) => ({ ...one, insert: nameInExpression(one.name) }));
  if (word === null) return series.slice(0, MOST_OFFERED);
  const typed = word.replace("`", "").toLowerCase();
  const functions = Object.entries(FUNCTIONS)
    .filter(([name]) => name.startsWith(word))
    .map(([name, { arity, usage, help }]) => ({
      name: usage,
      detail: help,
      insert: arity[1] > 0 ? `${name}(` : usage,
    }));
  const place = ({ name }: Offer): number => name.toLowerCase().indexOf(typed);
  const matching = series.filter((one) => place(one) >= 0).sort((a, b) => Math.sign(place(a)) - Math.sign(place(b)));
  const offers = word === "" ? [] : [...matching, ...functions].slice(0, MOST_OFFERED);
  return offers.length === 1 && offers[0].insert === word ? [] : offers;
}

/** A series expression: pick a column from the list, type with completion, or wrap it in a transform. */
export function ExpressionInput({ value, names, onChange, ...rest }: ExpressionInputProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  /** Null while the whole list is shown, from which a choice replaces the whole value. */
  const [caret, setCaret] = useState<number | null>(null);
  const word = caret === null ? null : wordBefore(value.slice(0, caret));
  const offers = offersFor(names, word);

  const take = ({ insert }: Offer): void => {
    const head = (caret === null ? "" : value.slice(0, caret - (word?.length ?? 0))) + insert;
    onChange(head + (caret === null ? "" : value.slice(caret)));
    requestAnimationFrame(() => input.current?.setSelectionRange(head.length, head.length));
  };
  const combobox = useCombobox<Offer>({
    items: offers,
    inputValue: value,
    selectedItem: null,
    inputId: rest.id,
    itemToString: (offer) => offer?.insert ?? "",
    onSelectedItemChange: ({ selectedItem }) => selectedItem && take(selectedItem),
    onIsOpenChange: ({ isOpen }) => isOpen || setCaret(null),
    stateReducer: (_, { type, changes }) => {
      if (type === useCombobox.stateChangeTypes.InputBlur) return { ...changes, selectedItem: null };
      return type === useCombobox.stateChangeTypes.InputClick ? { ...changes, isOpen: value === "" } : changes;
    },
  });
  const open = combobox.isOpen && offers.length > 0;

  return (
    <div className="expression">
      <input
        {...combobox.getInputProps({
          ...rest,
          ref: input,
          spellCheck: false,
          "aria-labelledby": rest["aria-labelledby"],
          "aria-expanded": open,
          onChange: ({ target }) => {
            const typed = target as HTMLInputElement;
            setCaret(typed.selectionStart);
            onChange(typed.value);
          },
        })}
      />
      <IconButton {...combobox.getToggleButtonProps()} icon={ChevronDown} label="List the series" />
      <Menu button={<IconButton icon={SquareFunction} label="Transform" disabled={value.trim() === ""} />}>
        {TRANSFORMS.map(([label, pattern]) => (
          <MenuItem key={label} hint={pattern} onSelect={() => onChange(pattern.replace("(x", () => `(${value}`))}>
            {label}
          </MenuItem>
        ))}
      </Menu>
      <ul {...combobox.getMenuProps({ "aria-label": "Series" })} className="menu offers" hidden={!open}>
        {open &&
          offers.map((offer, index) => (
            <li
              key={offer.insert}
              className="menu-item"
              data-highlighted={combobox.highlightedIndex === index ? "" : undefined}
              {...combobox.getItemProps({ item: offer, index })}
            >
              <span>{offer.name}</span>
              {offer.detail && <span className="hint">{offer.detail}</span>}
            </li>
          ))}
      </ul>
    </div>
  );
}
