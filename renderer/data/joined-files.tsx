import { ChevronDown, Combine } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import { AGGREGATES, type Aggregate } from "../../shared/data/join-options";
import type { DatasetEntry, JoinEntry } from "../../shared/project/project";
import type { Joining } from "../../shared/protocol/bridge";
import { Button } from "../components/button";
import { Menu, MenuItem, MenuSection } from "../components/menu";
import { Labelled, Row } from "../forms/kit/index";
import { call, receive } from "../state/edits";
import { pickFile } from "../state/file-actions";
import { attempt, useStore } from "../state/store";

const AGGREGATE_LABELS: Readonly<Record<Aggregate, string>> = {
  mean: "Mean: for rates and prices",
  sum: "Sum: for flows",
  last: "Last value: for stocks",
};

/** In the import dialog, how a further file is matched to the data set. */
export function JoinFields({ join, onChange }: { join: Joining; onChange(join: Joining): void }): ReactElement {
  return (
    <Row>
      <Labelled
        label="Prefix"
        help="Goes before each of this file's names, to tell them from those that the data set has."
      >
        {(control) => (
          <input
            {...control}
            type="text"
            maxLength={100}
            placeholder="None"
            value={join.prefix ?? ""}
            onChange={({ target }) => onChange({ ...join, prefix: target.value || undefined })}
          />
        )}
      </Labelled>
      <Labelled
        label="Change of frequency"
        help="What a quarter is of its months, say. A period that the file covers only in part is left missing. From a lower frequency, a mean is repeated, a sum is shared, and a last value goes in the last row."
      >
        {(control) => (
          <select
            {...control}
            value={join.aggregate ?? ""}
            onChange={({ target }) => onChange({ ...join, aggregate: AGGREGATES.find((one) => one === target.value) })}
          >
            <option value="">The mean, if it is more frequent</option>
            {Object.entries(AGGREGATE_LABELS).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        )}
      </Labelled>
    </Row>
  );
}

function add(dataset: string, position: number): Promise<void> {
  return attempt(async () => {
    const file = await pickFile("data");
    if (file) useStore.setState({ importing: { file, join: { dataset, position } } });
  });
}

/** Opens the dialog on the project's copy of a joined file, or on a newer one that the user picks. */
function change(
  dataset: string,
  position: number,
  { options, prefix, aggregate }: JoinEntry,
  newer: boolean,
): Promise<void> {
  return attempt(async () => {
    const file = await (newer ? pickFile("data") : call("dataSource", { dataset, from: position }));
    if (file) useStore.setState({ importing: { file, options, join: { dataset, position, prefix, aggregate } } });
  });
}

function remove(dataset: string, position: number): Promise<void> {
  return attempt(async () => {
    await call("joinData", { file: null, options: {}, join: { dataset, position } });
    receive(await call("state"));
  }, "Reading");
}

/** Joins a further file to a data set, and lists those that it has. */
export function JoinButton({ dataset: { id, joins = [] } }: { dataset: DatasetEntry }): ReactElement {
  if (joins.length === 0) {
    return (
      <Button icon={Combine} title="Add the series of another file, matched by date" onClick={() => void add(id, 0)}>
        Join a file
      </Button>
    );
  }
  const button = (
    <Button icon={Combine}>
      {joins.length} joined <ChevronDown size={15} aria-hidden />
    </Button>
  );
  return (
    <Menu button={button}>
      <MenuItem onSelect={() => add(id, joins.length)}>Join another file…</MenuItem>
      {joins.map((join, position) => (
        <Fragment key={position}>
          <MenuSection>{join.account}</MenuSection>
          <MenuItem onSelect={() => change(id, position, join, false)}>Options of {join.source.name}…</MenuItem>
          <MenuItem onSelect={() => change(id, position, join, true)}>Replace {join.source.name}…</MenuItem>
          <MenuItem onSelect={() => remove(id, position)}>Remove {join.source.name}</MenuItem>
        </Fragment>
      ))}
    </Menu>
  );
}
