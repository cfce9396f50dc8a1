import { dayNumber } from "../../shared/data/calendar";
import { InputError } from "../../shared/input-error";
import { readMatFile, textRows, type MatValue } from "../../shared/mat-file/index";
import { quoted } from "../../shared/wording";
import { textColumn, tidy, type Draft } from "./reading/draft";
import { DATA_LIMITS } from "./reading/limits";
import { someOf, type Reading } from "./reading/reading";
import { chooseStored, gathered } from "./reading/stored-tables";
import { dateColumn, TypedColumns } from "./reading/typed";

/** A variable as columns of `rows` values each, one after another. */
interface Block {
  readonly name: string;
  readonly rows: number;
  readonly values: Float64Array | readonly string[];
}

const MOST_NESTING = 3;
/** MATLAB counts days from the year 0. */
const SERIAL_1970 = 1 - dayNumber(0, 1, 1);
const isSerialDay = (value: number): boolean => value > 600_000 && value < 800_000;

function textsIn(value: MatValue): string[] | null {
  if (value.kind === "char") return textRows(value);
  if (value.kind !== "cell" || value.dims.filter((size) => size > 1).length > 1) return null;
  const texts = value.cells.map((cell) => (cell.kind === "char" && cell.dims[0] <= 1 ? cell.characters : null));
  return texts.every((text) => text !== null) ? texts : null;
}

/** The fields of a structure count as variables. The names of those that are no columns are added to `others`. */
function blocksOf(name: string, value: MatValue, others: string[], depth = 0): Block[] {
  if (value.kind === "struct" && value.dims.every((size) => size === 1) && depth < MOST_NESTING)
    return [...value.fields].flatMap(([field, [inner]]) => blocksOf(`${name}.${field}`, inner, others, depth + 1));
  if (value.kind === "numeric" && value.dims.length === 2 && !value.imaginary)
    return [{ name, rows: value.dims[0] === 1 ? value.dims[1] : value.dims[0], values: value.real }];
  const texts = textsIn(value);
  if (texts) return [{ name, rows: texts.length, values: texts }];
  others.push(quoted(name));
  return [];
}

const widthOf = ({ values, rows }: Block): number => values.length / Math.max(1, rows);

/** A list of texts that can only be the names of one matrix's columns. */
function headsOf(matrix: Block, all: readonly Block[]): Block | undefined {
  const width = widthOf(matrix);
  const lists = all.filter(({ values, rows }) => Array.isArray(values) && rows === width);
  const alike = all.filter((block) => widthOf(block) === width || (block.rows === width && !lists.includes(block)));
  return width > 1 && lists.length === 1 && alike.length === 1 ? lists[0] : undefined;
}

function tableOf(blocks: readonly Block[], heads: ReadonlyMap<Block, Block | undefined>, reading: Reading): Draft {
  const { rows } = blocks[0];
  const columns = new TypedColumns(rows, reading);
  const stem = /^.*\./.exec(blocks[0].name)?.[0] ?? "";
  const cut = blocks.every(({ name }) => name.startsWith(stem)) ? stem.length : 0;
  for (const block of blocks) {
    const [name, { values }, list] = [block.name.slice(cut), block, heads.get(block)];
    if (!(values instanceof Float64Array)) {
      columns.add(textColumn(name, rows, (row) => tidy(values[row])));
    } else if (widthOf(block) > 1) {
      for (let j = 0; j < widthOf(block); j++) {
        const own = list ? String(list.values[j]) : `${name}_${j + 1}`;
        columns.add({ type: "number", name: own, values: values.slice(j * rows, (j + 1) * rows) });
      }
      if (list)
        reading.warn(
          "names-assumed",
          `The columns of ${quoted(block.name)} were named from ${quoted(list.name)}. Check that they belong together.`,
        );
      if (widthOf(block) > rows)
        reading.warn(
          "wide-matrix",
          `${quoted(block.name)} has more columns than rows. If its series are rows, transpose it in MATLAB.`,
        );
    } else if (/date|time/i.test(name) && values.every(isSerialDay)) {
      columns.add(dateColumn(name, values, (day) => 1000 * Math.round(86_400 * (day - SERIAL_1970))));
    } else columns.add({ type: "number", name, values });
  }
  return columns.draft();
}

/** Reads a MAT file. The vectors and matrices of one length make a table. */
export function readMatlab(bytes: Buffer, reading: Reading): Draft {
  reading.format = "matlab";
  const others: string[] = [];
  const all = [...readMatFile(bytes, DATA_LIMITS.fileBytes)].flatMap(([name, value]) => blocksOf(name, value, others));
  const heads = new Map(all.slice(0, DATA_LIMITS.sheets).map((block) => [block, headsOf(block, all)]));
  const lists = new Set(heads.values());
  const tables = gathered(
    all.filter((block) => !lists.has(block)),
    ({ rows }) => rows,
  )
    .filter((blocks) => blocks.some(({ values }) => values instanceof Float64Array))
    .map((blocks) => ({
      names: blocks.map(({ name }) => name),
      rows: blocks[0].rows,
      read: () => tableOf(blocks, heads, reading),
    }));
  const remedy = "Save a table or timetable from MATLAB with writetable, and anything else as vectors.";
  const draft = chooseStored(tables, reading);
  if (!draft) throw new InputError(`It holds no vector or matrix of numbers. ${remedy}`);
  if (others.length > 0)
    reading.warn("column-left-out", `Left out, as no vector or matrix: ${someOf(others)}. ${remedy}`);
  return draft;
}
