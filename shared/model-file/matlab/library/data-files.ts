import { isInputError } from "../../../input-error";
import { readMatFile, type MatValue } from "../../../mat-file/index";
import { countOf, quoted } from "../../../wording";
import { bytesOf, isBinary } from "../../companions";
import { LIMITS } from "../../limits";
import { fail, Failure, spend, unsupported } from "../failure";
import type { Frame } from "../run/frame";
import { arrayOf, Cell, Struct, textOf, Unknown, type Held, type Value } from "../values/value";
import { builtIn, named, type Library } from "./define";

/** What `cd` and `pwd` call the model's folder. */
const HOME = ".";

function converted(value: MatValue, name: string): Held {
  const refused = (what: string): Unknown =>
    new Unknown(
      new Failure(
        "unsupported",
        `${quoted(name)} holds ${what}, which is not supported. Save the values as plain arrays.`,
      ),
    );
  if (value.kind === "object") return refused(`a ${value.className}`);
  const [rows, columns, ...further] = value.dims;
  if (further.some((size) => size !== 1)) return refused("an array of more than two dimensions");
  if (Math.max(rows, columns, rows * columns) > LIMITS.elements) return refused("a very large array");
  if (value.kind === "cell")
    return new Cell(
      rows,
      columns,
      value.cells.map((cell) => converted(cell, name)),
    );
  if (value.kind === "char")
    return arrayOf(
      rows,
      columns,
      value.characters.split("").map((letter) => letter.charCodeAt(0)),
      null,
      "char",
    );
  if (value.kind === "numeric")
    return arrayOf(
      rows,
      columns,
      [...value.real],
      value.imaginary && [...value.imaginary],
      value.logical ? "logical" : "double",
    );
  if (rows * columns !== 1) return refused("an array of structs");
  return new Struct(new Map([...value.fields].map(([field, [only]]) => [field, converted(only, name)])));
}

function numbersIn(name: string, text: string): Value {
  const rows: number[][] = [];
  let count = 0;
  for (const [k, line] of text.split(/\r\n?|\n/).entries()) {
    const words = line
      .replace(/[%#].*/, "")
      .split(/[\s,;]+/)
      .filter(Boolean);
    if (words.length === 0) continue;
    const row = words.map((word) => Number(word.replace(/d/i, "e").replace(/inf/i, "Infinity")));
    const isBad = row.some((value, j) => Number.isNaN(value) && !/^nan$/i.test(words[j]));
    if (isBad || row.length !== (rows[0] ?? row).length || (count += row.length) > LIMITS.elements) {
      const message = `load needs only numbers, as many on each line, and ${countOf(LIMITS.elements, "number")} at most. Correct this line.`;
      throw new Failure("file", message, { file: name.replace(/.*\//, ""), line: k + 1, column: 1 });
    }
    rows.push(row);
  }
  return arrayOf(
    rows.length,
    rows[0]?.length ?? 0,
    (rows[0] ?? []).flatMap((_, j) => rows.map((row) => row[j])),
  );
}

/** The variables of a MAT file as a struct, or the numbers of a text file. */
export function dataIn(name: string, text: string): Value {
  if (!isBinary(name)) return numbersIn(name, text);
  try {
    const variables = readMatFile(bytesOf(name, text), LIMITS.unpackedBytes);
    return new Struct(new Map([...variables].map(([variable, value]) => [variable, converted(value, variable)])));
  } catch (error) {
    throw isInputError(error) ? new Failure("file", `${quoted(name)} cannot be loaded. ${error.message}`) : error;
  }
}

export const stemOf = (name: string): string => name.replace(/^.*[/\\]/, "").replace(/\.[^.]*$/, "");

/** The files that `load` tries for a name. */
export const filesFor = (name: string): string[] =>
  /\.[^./\\]*$/.test(name) ? [name, `${name}.mat`] : [`${name}.mat`, name];

function contentsOf(name: string, { machine }: Frame): Value {
  const refuse = (message: string, subject?: string): never => {
    throw new Failure("file", message, undefined, subject);
  };
  if (machine.isAway) refuse(`${quoted(name)} is loaded after cd. Put it with the model file, and remove the cd.`);
  if (machine.written.has("*") || machine.written.has(stemOf(name)))
    refuse(
      `${quoted(name)} may have been written by the code before, and no file is ever written. Keep the values in variables.`,
    );
  for (const file of filesFor(name)) {
    const contents = machine.dataFile(file);
    if (contents !== undefined) return contents;
  }
  const file = filesFor(name)[0].replace(/^.*[/\\]/, "");
  if (file === filesFor(name)[0])
    return refuse(`The file ${quoted(file)} is missing. Put it with the model file.`, file);
  return refuse(
    `${quoted(name)} is not among the model's files, which are those in its folder. Put it with the model file, and load it by its name alone.`,
  );
}

function load(inputs: readonly Value[], outputs: number, frame: Frame): readonly Held[] {
  const [name = fail("load needs the name of a file."), ...wanted] = inputs
    .map(textOf)
    .filter((word) => !/^-(mat|ascii)$/i.test(word));
  if (wanted.some((word) => !/^\w+$/.test(word))) unsupported("A pattern or an option of load", "Name the variables.");
  const contents = contentsOf(name, frame);
  if (!(contents instanceof Struct)) {
    if (outputs === 0)
      frame.assign(
        stemOf(name)
          .replace(/\W/g, "_")
          .replace(/^[\d_]/, "X$&"),
        contents,
      );
    return outputs === 0 ? [] : [contents];
  }
  spend(contents.fields.size * (wanted.length + 1));
  const variables = [...contents.fields].filter(([variable]) => wanted.length === 0 || wanted.includes(variable));
  if (outputs > 0) return [new Struct(new Map(variables))];
  for (const [variable, value] of variables) frame.assign(variable, value);
  return [];
}

export const DATA_FILES: Library = {
  load: { ...builtIn(1, Infinity, load), mayAct: true },
  ...named(
    "csvread dlmread readmatrix",
    builtIn(1, 1, ([name], _, frame) => contentsOf(textOf(name), frame)),
  ),
  pwd: builtIn(0, 0, () => HOME),
  cd: {
    mayAct: true,
    ...builtIn(0, 1, ([folder], _, { machine }) => {
      const before = machine.isAway ? ".." : HOME;
      if (folder !== undefined) machine.isAway = folder !== HOME;
      return before;
    }),
  },
};
