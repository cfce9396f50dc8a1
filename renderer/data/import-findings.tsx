import type { ReactElement } from "react";
import type { ReadOptions } from "../../shared/data/read-options";
import type { ImportPreview } from "../../shared/data/views";
import { Button } from "../components/button";
import { Callout } from "../components/callout";
import { capitalized } from "../../shared/wording";

const FIELD_LABELS: Readonly<Record<string, string>> = {
  sheet: "Sheet",
  table: "Table",
  encoding: "Encoding",
  separator: "Separator",
  decimal: "Decimal mark",
  headerRow: "Header row",
  lastRow: "Last row",
  layout: "Series are",
  dateColumn: "Dates",
  dateOrder: "Order in dates",
  frequency: "Frequency",
  firstYear: "First year",
  missing: "Also missing",
  text: "Text",
  where: "Keep rows where",
  splitBy: "Split by",
  unit: "Panel units",
  addSkippedPeriods: "Add rows for skipped periods",
  skipEmptyRows: "Leave out dates without values",
};

/** A message names read options as a study spells them. The window has them under their labels. */
export function inWindowTerms(message: string): string {
  return message
    .replace('a "prefix"', "a prefix")
    .replace(/set "aggregate" to mean.*/, "choose how under “Change of frequency”.")
    .replace("set that to false", "set that to No panel")
    .replace('"dateColumn" to false', '"dateColumn" to None')
    .replace('name the column in the read option "text"', "set the column's type to Text")
    .replace(/the read option "(\w+)"/g, (whole, key: string) =>
      Object.hasOwn(FIELD_LABELS, key) ? `“${FIELD_LABELS[key]}”` : whole,
    );
}

interface ImportFindingsProps {
  readonly preview: ImportPreview | undefined;
  readonly problem: string | null | undefined;
  onAnswer(changes: ReadOptions): void;
}

/** What the reading wants the user to decide or to know, the most pressing first. */
export function ImportFindings({ preview, problem, onAnswer }: ImportFindingsProps): ReactElement | null {
  const { questions = [], warnings = [], notes = [], idle = [] } = preview ?? {};
  if (!problem && questions.length + warnings.length + notes.length === 0) return null;
  return (
    <div className="import-findings scrolling" role="region" aria-label="Findings" tabIndex={0}>
      {problem && (
        <Callout tone="error">
          {inWindowTerms(problem)}
          {idle.length > 0 && (
            <div className="answers">
              <Button onClick={() => onAnswer(Object.fromEntries(idle.map((name) => [name, undefined])))}>
                {idle.length > 1 ? "Leave them out" : "Leave it out"}
              </Button>
            </div>
          )}
        </Callout>
      )}
      {questions.map(({ option, text, choices }) => (
        <Callout key={option} tone="warning">
          <strong>{text}</strong>
          <div className="answers">
            {choices.map(({ value, meaning }) => (
              <Button key={value} onClick={() => onAnswer({ [option]: value })}>
                {capitalized(meaning)}
              </Button>
            ))}
          </div>
        </Callout>
      ))}
      {warnings.map(({ message }, i) => (
        <Callout key={i} tone="warning">
          {inWindowTerms(message)}
        </Callout>
      ))}
      {notes.length > 0 && <Callout tone="info">{inWindowTerms(notes.join("\n"))}</Callout>}
    </div>
  );
}
