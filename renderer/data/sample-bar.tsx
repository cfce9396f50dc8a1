import type { ReactElement, ReactNode } from "react";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";
import type { GridPage } from "../../shared/data/views";
import { countOf } from "../../shared/wording";
import { Problem, TypedInput, type Notation } from "../forms/kit/index";
import { update } from "../state/edits";

/** A bound is a date as text, or a row as a number. Among dates a row is written "row 12". */
function boundNotation(dated: boolean): Notation {
  return {
    format: (bound) => (typeof bound === "number" && dated ? `row ${bound}` : String(bound ?? "")),
    parse(text) {
      const row = (dated ? /^\s*row\s*(\d{1,9})\s*$/i : /^\s*(?:row\s*)?(\d{1,9})\s*$/i).exec(text);
      return row ? Number(row[1]) : text.trim() || undefined;
    },
  };
}

interface SampleBarProps {
  readonly dataset: DatasetEntry;
  readonly table: TableOutline;
  readonly rows: GridPage["sample"];
  readonly children: ReactNode;
}

export function SampleBar({ dataset, table, rows, children }: SampleBarProps): ReactElement {
  const dated = table.frequency !== "undated";
  const problem = typeof rows === "string" ? rows : undefined;
  const input = (side: "from" | "to", placeholder: string): ReactElement => (
    <TypedInput
      aria-label={`Sample ${side}`}
      aria-invalid={problem !== undefined}
      title="Every analysis of this data set uses these rows. Leave it empty for all."
      placeholder={placeholder}
      notation={boundNotation(dated)}
      value={dataset.sample?.[side]}
      onChange={(bound: string | number | undefined) =>
        update(
          { shelf: "datasets", id: dataset.id },
          ({ sample }) => {
            const { from, to } = side === "from" ? { ...sample, from: bound } : { ...sample, to: bound };
            return { sample: from === undefined && to === undefined ? undefined : { from, to } };
          },
          `sample ${side}`,
        )
      }
    />
  );
  return (
    <div className="sample-bar">
      <div className="inline">
        <strong>Sample</strong>
        {input("from", dated ? table.start : "1")}
        to
        {input("to", dated ? table.end : String(table.rows))}
        <span className="help">{typeof rows === "object" && countOf(rows.end - rows.first, "row")}</span>
        {children}
      </div>
      <Problem message={problem} />
    </div>
  );
}
