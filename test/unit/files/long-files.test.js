import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { run as preview } from "../../../main/jobs/kinds/preview-import";
import { chosenIn, withChosen } from "../../../shared/data/conditions";
import { read, readFixture, refusal } from "../../support/reading";

const SDMX = `sex,geo,Country,TIME_PERIOD,OBS_VALUE,OBS_FLAG,DECIMALS
F,AT,Austria,2020-Q1,1,,1
F,AT,Austria,2020-Q2,2,e,1
F,BE,Belgium,2020-Q1,3,,1
F,BE,Belgium,2020-Q2,4,,1
M,AT,Austria,2020-Q1,5,,1
M,AT,Austria,2020-Q2,6,,1
M,BE,Belgium,2020-Q2,8,p,1
M,BE,Belgium,2020-Q3,9,p,1
`;
const EUROSTAT = "unit,sex,geo\\time\t1992\t1991\t1990\nYR,F,AT\t3\t2.5e\t1\nYR,F,BE\t6\t5\t4\nYR,M,AT\t9\t8\t7\n";
const keysOf = async (text, options = {}) =>
  (await preview({ source: { name: "data.csv", bytes: Buffer.from(text) }, options })).keys;

describe("where", () => {
  test("keeps rows before they are dated", async () => {
    expect((await read(SDMX)).warnings[0].message).toMatch(/differ in "sex" and "geo".*"where".*"splitBy"/);
    const { dates, columns, table } = await read(SDMX, { where: 'sex == "M" & geo == "BE"' });
    expect([dates, columns.OBS_VALUE, table.columns[0].levels]).toEqual([["2020Q2", "2020Q3"], [8, 9], ["M"]]);
  });

  test("counts an empty cell of text as a category", async () => {
    expect((await read(SDMX, { where: 'OBS_FLAG != "p"' })).columns.OBS_VALUE).toEqual([1, 2, 3, 4, 5, 6]);
    expect((await read(SDMX, { where: 'OBS_FLAG == ""' })).columns.OBS_VALUE).toEqual([1, 3, 4, 5, 6]);
  });

  test("picks among the labels of a turned table, and then among its rows", async () => {
    const { columns } = await read(EUROSTAT, { where: 'geo == "AT" & year > 1990' });
    expect(columns).toEqual({ year: [1991, 1992], "YR,F,AT": [2.5, 3], "YR,M,AT": [8, 9] });
  });

  test("keeps the units of a declared panel in step", async () => {
    const { table } = await readFixture("panel.gdt");
    const { name, values } = table.columns.find(({ type }) => type === "number");
    const { panel, rows } = (await readFixture("panel.gdt", { where: `${name} != ${values[0]}` })).table;
    expect([rows < table.rows, panel.units.length, panel.units[0]]).toEqual([true, rows, 0]);
  });

  test.each([
    ['geo == "At"', /"where": The column "geo" never holds "At".*"AT"/],
    ['goe == "AT"', /no column "goe".*"geo"/],
    ["OBS_VALUE", /not true or false/],
    ['geo == "AT" & OBS_VALUE > 7', /No row meets/],
    ["geo ==", /"where": Expected/],
  ])("refuses %s", async (where, message) => {
    expect(await refusal(SDMX, { where })).toMatch(message);
  });
});

describe("splitBy", () => {
  test.each([[["sex", "geo"]], ["sex,geo"]])("takes several keys as %j", async (splitBy) => {
    expect((await read(SDMX, { splitBy })).columns).toEqual({
      F_AT: [1, 2, null],
      F_BE: [3, 4, null],
      M_AT: [5, 6, null],
      M_BE: [null, 8, 9],
    });
  });

  test("names the key that is lacking", async () => {
    expect(await refusal(SDMX, { splitBy: "geo" })).toMatch(/also differ in "sex"/);
    expect((await read(SDMX, { splitBy: "geo", where: 'sex == "F"' })).columns).toEqual({ AT: [1, 2], BE: [3, 4] });
  });

  test("leaves out the codes beside a value, and empty dates if asked", async () => {
    const text = "date,geo,UOM_ID,VALUE\n2020-01,A,17,\n2020-02,A,17,1\n2020-01,B,18,\n2020-02,B,18,2\n";
    expect((await read(text, { splitBy: "geo", skipEmptyRows: true })).columns).toEqual({ VALUE_A: [1], VALUE_B: [2] });
  });

  test("puts every observation under its own keys and date, in whatever order they come", async () => {
    const cells = ["a", "b"].flatMap((x) =>
      ["c", "d", "e"].flatMap((y) => [1990, 1991, 1992].map((year) => [x, y, year])),
    );
    const holds = async (rows) => {
      const text = `x,y,year,v\n${rows.map((row, i) => `${row},${i}\n`).join("")}`;
      const { dates, columns } = await read(text, { splitBy: ["x", "y"] });
      expect(rows.map(([x, y, year]) => columns[`${x}_${y}`][dates.indexOf(String(year))])).toEqual([...rows.keys()]);
      expect(Object.values(columns).flat().filter(Number.isFinite)).toHaveLength(rows.length);
    };
    await fc.assert(fc.asyncProperty(fc.shuffledSubarray(cells, { minLength: 13 }), holds), { seed: 3, numRuns: 30 });
  });
});

describe("the lists of the import dialog", () => {
  test("hold the keys with their names, whatever is already chosen", async () => {
    expect(await keysOf(SDMX, { where: 'geo == "AT"' })).toEqual([
      { name: "sex", values: [{ value: "F" }, { value: "M" }] },
      {
        name: "geo",
        values: [
          { value: "AT", meaning: "Austria" },
          { value: "BE", meaning: "Belgium" },
        ],
      },
    ]);
    expect((await keysOf(EUROSTAT)).map(({ name }) => name)).toEqual(["sex", "geo"]);
    expect(await keysOf("year,party,x\n1990,a,1\n1991,a,2\n1992,b,3\n1993,b,4\n")).toEqual([]);
  });

  test("write a condition, and read it back", () => {
    const where = withChosen('year > 1990 & `Series Name` == "x"', "Series Name", ['GDP "real"', "CPI"]);
    expect(where).toBe('year > 1990 & (`Series Name` == \'GDP "real"\' | `Series Name` == "CPI")');
    expect([chosenIn(where, "Series Name"), chosenIn(where, "year"), chosenIn("a ==", "a")]).toEqual([
      ['GDP "real"', "CPI"],
      [],
      null,
    ]);
    expect(withChosen("id == 3", "id", [])).toBeUndefined();
  });
});

describe("annual averages among the months", () => {
  test.each([
    "year,period,v\n1990,M11,1\n1990,M12,2\n1990,M13,9\n1991,M01,3\n1991,M13,8\n",
    "year,month,v\n1990,11,1\n1990,12,2\n1990,13,9\n1991,1,3\n1991,13,8\n",
    "code,YYYYMM,v\nA,199011,1\nA,199012,2\nA,199013,9\nA,199101,3\nA,199113,8\n",
    "id,Nov 1990,Dec 1990,Annual 1990,Jan 1991,Annual 1991\nv,1,2,9,3,8\n",
  ])("are left out of %j, or kept alone", async (text) => {
    expect(await read(text)).toMatchObject({
      dates: ["1990-11", "1990-12", "1991-01"],
      columns: { v: [1, 2, 3] },
      codes: [],
    });
    expect(await read(text, { frequency: "annual" })).toMatchObject({
      dates: ["1990", "1991"],
      columns: { v: [9, 8] },
    });
  });

  test("and among half-years", async () => {
    const text = "year,period,v\n1990,S01,1\n1990,S02,2\n1990,S03,9\n1991,S01,3\n";
    expect((await read(text)).columns.v).toEqual([1, 2, 3]);
  });
});

test("benchmark years are years, and a mistyped year is not", async () => {
  const text = "code,year,v\nA,1,1\nA,730,2\nA,1000,3\nA,1990,4\nB,1990,5\nB,1991,6\n";
  expect((await read(text, { splitBy: "code" })).dates).toEqual(["1", "730", "1000", "1990", "1991"]);
  expect(await refusal("year,v\n1801,1\n1802,2\n183,3\n1804,4\n1805,5\n1806,6\n")).toMatch(/"183".*line 4/);
});
