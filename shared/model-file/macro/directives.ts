import { countOf } from "../../wording";
import { LIMITS } from "../limits";
import { ModelFileError, type Place } from "../place";

/** A line of a file. For a directive, `keyword` is the word after `@#`, and its argument starts at `start`. */
export interface SourceLine {
  readonly place: Place;
  readonly text: string;
  readonly keyword: string;
  readonly start: number;
}

/** A plain line or directive; or a block, with one clause for a loop and one for each branch of a condition. */
export type Item = SourceLine | { readonly clauses: readonly Clause[] };

export interface Clause {
  readonly head: SourceLine;
  readonly body: Item[];
}

function sourceLines(file: string, text: string): SourceLine[] {
  const texts = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  if (texts.length > LIMITS.lines) {
    const message = `The file has over ${countOf(LIMITS.lines, "line")}. Check that it is the right file.`;
    throw new ModelFileError({ file, line: LIMITS.lines, column: 1 }, message);
  }
  const lines: SourceLine[] = [];
  for (let i = 0; i < texts.length; i++) {
    const head = /^(\s*)@#\s*(\w*)/.exec(texts[i]);
    const place = { file, line: i + 1, column: (head?.[1].length ?? 0) + 1 };
    let joined = "";
    for (; head && i + 1 < texts.length && texts[i].trimEnd().endsWith("\\\\"); i++) {
      joined += `${texts[i].trimEnd().slice(0, -2)} `;
    }
    const keyword = head ? head[2].toLowerCase() || "@#" : "";
    lines.push({ place, text: joined + texts[i], keyword, start: head?.[0].length ?? 0 });
  }
  return lines;
}

const closerOf = ([{ head }]: readonly Clause[]): string => (head.keyword === "for" ? "endfor" : "endif");

/** Groups the lines of a file into its macro blocks. */
export function readDirectives(file: string, text: string): Item[] {
  const top: Item[] = [];
  const open: Clause[][] = [];
  for (const line of sourceLines(file, text)) {
    const { keyword, place } = line;
    const block = open.at(-1);
    const body = block?.at(-1)?.body ?? top;
    if (["if", "ifdef", "ifndef", "for"].includes(keyword)) {
      const clauses = [{ head: line, body: [] }];
      body.push({ clauses });
      if (open.push(clauses) > LIMITS.nesting) throw new ModelFileError(place, "Macro blocks are nested too deeply.");
    } else if (["else", "elseif", "endif", "endfor"].includes(keyword)) {
      const closes = keyword.startsWith("end");
      const fits = block && closerOf(block) === (closes ? keyword : "endif");
      if (!fits || (!closes && block.at(-1)?.head.keyword === "else")) {
        throw new ModelFileError(
          place,
          `This @#${keyword} belongs to no open @#${keyword === "endfor" ? "for" : "if"}.`,
        );
      }
      if (closes) open.pop();
      else block.push({ head: line, body: [] });
    } else body.push(line);
  }
  const unclosed = open.at(-1);
  if (!unclosed) return top;
  const [{ head }] = unclosed;
  throw new ModelFileError(head.place, `This @#${head.keyword} is never closed. Add @#${closerOf(unclosed)}.`);
}
