import type { ReactElement, ReactNode } from "react";
import type { SampleRange } from "../../shared/data/table";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";
import type { GridPage } from "../../shared/data/views";
import { countOf } from "../../shared/wording";
import { Problem, TypedInput, type Notation } from "../forms/kit/index";
import { update } from "../state/edits";

/** A bound is a date as text, or a row as a number. Among dates a row is written "row 12". */
export function boundNotation(dated: boolean): Notation {
  return {
    format: (bound) => (typeof bound === "number" && dated ? `row ${bound}` : String(bound ?? "")),
    parse(text) {
      const row = (dated ? /^\s*row\s*(\d{1,9})\s*$/i : /^\s*(?:row\s*)?(\d{1,9})\s*$/i).exec(text);
      return row ? Number(row[1]) : text.trim() || undefined;
    },
  };
}

interface SampleBoundsProps {
  readonly table: TableOutline;
  readonly value: SampleRange | undefined;
  /** What an empty box stands for, if not an end of the table. */
  readonly fallback?: SampleRange;
  readonly invalid: boolean;
  readonly title?: string;
  /** `field` names the box that is being typed in. */
  onChange(value: SampleRange | undefined, field: string): void;
}

export function SampleBounds({ table, value, fallback, invalid, title, onChange }: SampleBoundsProps): ReactElement {
  const dated = table.frequency !== "undated";
  const notation = boundNotation(dated);
  const input = (side: "from" | "to", end: string): ReactElement => (
    <TypedInput
      aria-label={`Sample ${side}`}
      aria-invalid={invalid}
      title={title}
      placeholder={notation.format(fallback?.[side] ?? end)}
      notation={notation}
      value={value?.[side]}
      onChange={(bound: string | number | undefined) => {
        const { from, to } = { ...value, [side]: bound } as SampleRange;
        onChange(from === undefined && to === undefined ? undefined : { from, to }, `sample ${side}`);
      }}
    />
  );
  return (
    <>
      {input("from", dated ? table.start : "1")}
      to
      {input("to", dated ? table.end : String(table.rows))}
    </>
  );
}

interface SampleBarProps {
  readonly dataset: DatasetEntry;
  readonly table: TableOutline;
  readonly rows: GridPage["sample"];
  readonly children: ReactNode;
}

export function SampleBar({ dataset, table, rows, children }: SampleBarProps): ReactElement {
  const problem = typeof rows === "string" ? rows : undefined;
  return (
    <div className="sample-bar">
      <div className="inline">
        <strong>Sample</strong>
        <SampleBounds
          table={table}
          value={dataset.sample}
          invalid={problem !== undefined}
          title="The analyses of this data set use these rows, unless they have a sample of their own. Leave it empty for all."
          onChange={(sample, field) => update({ shelf: "datasets", id: dataset.id }, () => ({ sample }), field)}
        />
        <span className="help">{typeof rows === "object" && countOf(rows.end - rows.first, "row")}</span>
        {children}
      </div>
      <Problem message={problem} />
    </div>
  );
}
