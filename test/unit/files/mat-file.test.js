import { readFileSync } from "node:fs";
import { zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { isMatFile, readMatFile, textRows } from "../../../shared/mat-file/index";
import { Random } from "../../../shared/numerics/random";

const LIMIT = 2 ** 22;
const fixture = (name) => readFileSync(new URL(`../../fixtures/mat-files/${name}.mat`, import.meta.url));
const numeric = (dims, real, more) => ({
  kind: "numeric",
  dims,
  real: Float64Array.from(real),
  imaginary: null,
  logical: false,
  ...more,
});
const scalar = (value) => numeric([1, 1], [value]);
const text = (characters) => ({ kind: "char", dims: [1, characters.length], characters });

const PLAIN = {
  m: numeric([2, 3], [1.5, 4, -2, NaN, 3, Infinity]),
  z: numeric([1, 2], [1, 3], { imaginary: Float64Array.of(2, 0) }),
  t: { kind: "char", dims: [2, 3], characters: "acbd e" },
  e: numeric([0, 0], []),
};
const ALL = {
  ...PLAIN,
  b: numeric([1, 2], [1, 0], { logical: true }),
  i: numeric([1, 2], [-3, 7]),
  s: scalar(0.5),
  p: numeric([2, 2], [0, 3, 2, 0]),
  n: numeric([2, 2, 2], [1, 2, 3, 4, 5, 6, 7, 8]),
  u: text("café"),
  c: {
    kind: "cell",
    dims: [2, 2],
    cells: [scalar(1), { kind: "cell", dims: [1, 1], cells: [scalar(3)] }, text("two"), PLAIN.e],
  },
  r: {
    kind: "struct",
    dims: [1, 2],
    fields: new Map([
      ["a", [scalar(1), scalar(2)]],
      ["constructor", [text("x"), numeric([1, 2], [4, 5])]],
    ]),
  },
};
const FILES = { "octave-4": PLAIN, "scipy-4": PLAIN, "octave-6": ALL, "octave-7": ALL, "scipy-7": ALL };

/** Big-endian words, and a level 5 file of that byte order. */
const words = (...values) => Buffer.from(values.map((value) => value.toString(16).padStart(8, "0")).join(""), "hex");
const level5 = (body, version = "\x01\x00") =>
  Buffer.concat([Buffer.from(`${"MATLAB 5.0 MAT-file".padEnd(124)}${version}MI`, "latin1"), body]);
const array = (arrayClass, rows, columns, ...body) => {
  const inside = Buffer.concat([words(6, 8, arrayClass, 0, 5, 8, rows, columns, 0x10001, 0x78000000), ...body]);
  return Buffer.concat([words(14, inside.length), inside]);
};

describe("MAT files", () => {
  test.each(Object.keys(FILES))("%s is read as it was written", (name) => {
    expect(isMatFile(fixture(name))).toBe(true);
    const variables = readMatFile(fixture(name), LIMIT);
    expect(Object.fromEntries(variables)).toEqual(FILES[name]);
    expect(textRows(variables.get("t"))).toEqual(["ab ", "cde"]);
  });

  test("both levels are read in big-endian order, and doubles stored as short integers", () => {
    const four = Buffer.concat([words(1000, 1, 1, 0, 2), Buffer.from("x\0"), words(0x3ff80000, 0)]);
    expect(readMatFile(four, LIMIT).get("x")).toEqual(scalar(1.5));
    const five = level5(array(6, 1, 2, words(0x40003, 0xfffe0100)));
    expect(readMatFile(five, LIMIT).get("x")).toEqual(numeric([1, 2], [-2, 256]));
  });

  test("other formats are refused with the remedy", () => {
    expect(() => readMatFile(level5(words(0), "\x02\x00"), LIMIT)).toThrow(/version 7\.3.*save -v7/);
    expect(() => readMatFile(Buffer.from("# Created by Octave 7\n"), LIMIT)).toThrow(/Octave's own.*save -v7/);
    expect(() => readMatFile(Buffer.from("a,b\n1,2\n"), LIMIT)).toThrow(/not a MAT file/);
    expect(isMatFile(Buffer.from("year,output,prices\n1990,1,2\n"))).toBe(false);
  });

  test("what unpacks past the limit, or nests without end, is refused", () => {
    const packed = zlibSync(array(6, LIMIT, 1, words(2, LIMIT), Buffer.alloc(LIMIT)));
    expect(() => readMatFile(level5(Buffer.concat([words(15, packed.length), packed])), LIMIT)).toThrow(/over 4 MB/);
    const sparse = array(5, 2 ** 30, 1, words(5, 0, 5, 8, 0, 0, 9, 0));
    expect(() => readMatFile(level5(sparse), LIMIT)).toThrow(/over 4 MB/);
    const nested = Array.from({ length: 100 }).reduce((inner) => array(1, 1, 1, inner), words(14, 0));
    expect(() => readMatFile(level5(nested), LIMIT)).toThrow(/deep/);
  });

  test("damage gives an input error, and never other numbers from a compressed file", () => {
    const random = new Random(20);
    const below = (count) => Math.floor(random.uniform() * count);
    let refused = 0;
    for (const name of Object.keys(FILES)) {
      for (let round = 0; round < 150; round++) {
        const bytes = Uint8Array.from(fixture(name));
        for (let k = 0; k <= round % 3; k++) bytes[below(bytes.length)] = [below(256), below(20), 255][below(3)];
        let variables;
        try {
          variables = readMatFile(round % 10 ? bytes : bytes.subarray(0, below(bytes.length)), LIMIT);
        } catch (error) {
          expect(error.name, error.stack).toBe("InputError");
          refused++;
          continue;
        }
        if (name.endsWith("7")) for (const [key, value] of variables) expect(value).toEqual(ALL[key]);
      }
    }
    expect(refused).toBeGreaterThan(250);
  });
});
