import { DATA_LIMITS, damaged, refuseBeyond, refuseLargeTable } from "../reading/limits";
import { walkXml, type Attributes } from "../reading/xml";
import { decodeInPieces, markedEncoding } from "../text/encoding";

/** What a .gdt file holds. */
export interface GretlDocument {
  /** Of the data set: its type, frequency and first observation. */
  readonly structure: Attributes;
  readonly variables: readonly Attributes[];
  readonly values: readonly Float64Array[];
  /** For each observation, its marker or "". */
  readonly markers: readonly string[];
  /** For each string-valued series, the texts that its values 1, 2, 3... stand for. */
  readonly strings: ReadonlyMap<string, readonly string[]>;
}

const KIND = "gretl file";

function encodingOf(bytes: Buffer): string {
  return markedEncoding(bytes) ?? /^[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1] ?? "utf-8";
}

function quotedStrings(text: string): string[] {
  return Array.from(text.matchAll(/\s*"((?:[^"\\]|\\.){0,32767})"/gy), (match) => match[1].replaceAll('\\"', '"'));
}

export async function parseGretl(bytes: Buffer): Promise<GretlDocument> {
  const variables: Attributes[] = [];
  const markers: string[] = [];
  const strings = new Map<string, string[]>();
  let structure: Attributes = {};
  let values: Float64Array[] = [];
  let [text, owner, missing, rows] = ["", "", "NA", 0];

  const openObservations = ({ count, missval }: Attributes): void => {
    const stated = Number(count);
    if (rows > 0 || !Number.isInteger(stated) || stated < 1)
      throw damaged(KIND, "it does not say how many observations it has");
    rows = stated;
    refuseLargeTable(rows, variables.length);
    values = variables.map(() => new Float64Array(rows));
    missing = missval ?? missing;
  };
  const closeObservation = (): void => {
    const row = markers.length - 1;
    const cells = text.trim().split(/\s+/);
    if (row >= rows || cells.length !== values.length)
      throw damaged(KIND, `observation ${row + 1} does not match the list of series`);
    cells.forEach((cell, column) => {
      const value = cell === missing ? NaN : Number(cell);
      if (Number.isNaN(value) && cell !== missing && !/^-?(NA|nan|inf)$/i.test(cell))
        throw damaged(KIND, `observation ${row + 1} is not all numbers`);
      // Old releases wrote a missing value as the greatest number.
      values[column][row] = Math.abs(value) < 1.79e308 ? value : NaN;
    });
  };

  await walkXml(decodeInPieces(bytes, encodingOf(bytes)), KIND, {
    open(tag, attributes) {
      text = "";
      if (tag === "obs") markers.push(attributes.label ?? "");
      else if (tag === "gretldata") structure = attributes;
      else if (tag === "variable" && rows === 0 && !attributes.role?.startsWith("scalar"))
        refuseBeyond(DATA_LIMITS.columns, variables.push(attributes), "columns");
      else if (tag === "observations") openObservations(attributes);
      else if (tag === "valstrings") owner = attributes.owner ?? "";
    },
    text: (piece) => void (text += piece),
    close(tag) {
      if (tag === "obs") closeObservation();
      else if (tag === "valstrings") strings.set(owner, quotedStrings(text));
    },
  });
  if (rows === 0 || markers.length !== rows) throw damaged(KIND, "some of its observations are not there");
  return { structure, variables, values, markers, strings };
}
