import { useState, type ReactElement } from "react";
import type { ModelView } from "../../../shared/model-file/views";
import { countOf, listOf } from "../../../shared/wording";
import { Field, Hint, Offer, Problem, Select, TypedInput, useOption, useProblem } from "../kit/index";
import type { Draft } from "./options";

type Parameter = ModelView["parameters"][number];

const ROLES = { calibrated: "Calibrated", interest: "Of interest", nuisance: "Nuisance" };
/** A longer list gets a search box, and shows this many of its calibrated parameters at a time. */
const MOST_SHOWN = 12;

const [LEAST_POSITIVE, NEARLY_ONE] = [0.0001, 0.99];
const IS_SIZE = /^(sig|sd|std)/i;

const inFile = ({ value }: Parameter): string => (value === null ? "no value" : String(Number(value.toPrecision(4))));

function Bound({
  at,
  label,
  placeholder,
}: {
  at: (string | number)[];
  label: string;
  placeholder: string;
}): ReactElement {
  const option = useOption<number>(at);
  return (
    <label>
      <span>{label}</span>
      <TypedInput placeholder={placeholder} value={option.given} onChange={option.type} />
    </label>
  );
}

function ParameterRow({ parameter }: { parameter: Parameter }): ReactElement {
  const { name, description, source } = parameter;
  const whole = useOption<Draft>([]);
  const { estimate = [], model } = whole.given ?? {};
  const position = estimate.findIndex((entry) => entry.name === name);
  const fixed = useOption<number>(["model", "fixed", name]);
  const problem = useProblem(position < 0 ? ["model", "fixed", name] : ["estimate", position]);
  const setRole = (role: string): void => {
    const entry = {
      ...(estimate[position] ?? { name, lower: source === "shock" ? 0 : undefined }),
      role: role === "nuisance" ? role : "interest",
    } as const;
    const kept = Object.entries(model?.fixed ?? {}).filter(([other]) => other !== name);
    whole.set({
      ...whole.given,
      estimate:
        role === "calibrated"
          ? estimate.toSpliced(position, 1)
          : position < 0
            ? [...estimate, entry]
            : estimate.with(position, entry),
      model: model && { ...model, fixed: Object.fromEntries(kept) },
    });
  };
  return (
    <div className={`parameter${position < 0 ? "" : " estimated"}`} role="group" aria-label={name}>
      <label className="name" title={description ? `${name}: ${description}` : name}>
        <input
          type="checkbox"
          aria-label={`Estimate ${name}`}
          checked={position >= 0}
          onChange={() => setRole(position >= 0 ? "calibrated" : source === "shock" ? "nuisance" : "interest")}
        />
        <span>{name}</span>
      </label>
      {position < 0 && (
        <TypedInput
          aria-label="Value"
          placeholder={source === "derived" ? "formula" : inFile(parameter)}
          value={fixed.given}
          onChange={fixed.type}
        />
      )}
      <Select
        aria-label="Role"
        choices={ROLES}
        value={position < 0 ? "calibrated" : (estimate[position].role ?? "interest")}
        onChange={setRole}
      />
      {position >= 0 && (
        <div className="row">
          <Bound at={["estimate", position, "lower"]} label="From" placeholder="−∞" />
          <Bound at={["estimate", position, "upper"]} label="To" placeholder="∞" />
          <Bound at={["estimate", position, "start"]} label="Start" placeholder={inFile(parameter)} />
        </div>
      )}
      <Problem message={problem} />
    </div>
  );
}

/** Unbounded, the search can end at values that mean nothing. The file's own values suggest where each belongs. */
function BoundsOffer({ view }: { view: ModelView }): ReactElement | null {
  const option = useOption<NonNullable<Draft["estimate"]>>("estimate");
  const estimate = option.given ?? [];
  const bounds = estimate.map(({ name, lower, upper, start }) => {
    const value = start ?? view.parameters.find((parameter) => parameter.name === name)?.value ?? 0;
    if (lower !== undefined || upper !== undefined || !(value > LEAST_POSITIVE)) return null;
    return { lower: LEAST_POSITIVE, upper: value < NEARLY_ONE && !IS_SIZE.test(name) ? NEARLY_ONE : undefined };
  });
  const named = (isCapped: boolean): string[] =>
    estimate.flatMap(({ name }, i) => (bounds[i] && (bounds[i].upper !== undefined) === isCapped ? name : []));
  const parts = [
    ...(named(true).length > 0 ? [`${listOf(named(true))} between 0 and 1`] : []),
    ...(named(false).length > 0 ? [`${listOf(named(false))} above 0`] : []),
  ];
  return parts.length === 0 ? null : (
    <Offer action="Set bounds" onAccept={() => option.set(estimate.map((entry, i) => ({ ...entry, ...bounds[i] })))}>
      Without bounds, estimates can be meaningless. Keep {parts.join(", and ")}?
    </Offer>
  );
}

/** Every parameter of the model, to be marked as of interest, nuisance or calibrated. */
export function ParameterList({ view }: { view: ModelView }): ReactElement {
  const { estimate = [], model } = useOption<Draft>([]).given ?? {};
  const [search, setSearch] = useState("");
  const named = [...estimate.map(({ name }) => name), ...Object.keys(model?.fixed ?? {})];
  const own = view.parameters.filter(({ source }) => source !== "steady-state");
  // A name that the file has lost stays in the list, so that it can be taken out.
  const lost = named.filter((name) => !own.some((parameter) => parameter.name === name));
  const all = [...own, ...[...new Set(lost)].map((name): Parameter => ({ name, value: null, source: "number" }))];
  const found = all.filter(({ name, description = "" }) =>
    `${name} ${description}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  const shown = all.filter(
    (parameter) => named.includes(parameter.name) || found.slice(0, MOST_SHOWN).includes(parameter),
  );
  const hidden = found.filter((parameter) => !shown.includes(parameter)).length;
  return (
    <Field
      at="estimate"
      layout="group"
      label="Parameters"
      help="Tick those to estimate. Each is of interest or a nuisance, and RIRSC goes by the precision of those of interest. A calibrated one keeps the file's value unless you type another."
    >
      {() => (
        <div className="list">
          {all.length > MOST_SHOWN && (
            <input
              type="search"
              aria-label="Find a parameter"
              placeholder="Find a parameter"
              value={search}
              onChange={({ target }) => setSearch(target.value)}
            />
          )}
          {shown.map((parameter) => (
            <ParameterRow key={parameter.name} parameter={parameter} />
          ))}
          <BoundsOffer view={view} />
          {hidden > 0 && <Hint>Search by name to reach {countOf(hidden, "more parameter")}.</Hint>}
        </div>
      )}
    </Field>
  );
}
