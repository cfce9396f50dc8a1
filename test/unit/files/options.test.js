import { describe, expect, test } from "vitest";
import { readData } from "../../../main/files/read-data";
import { dataFixture, read, refusal } from "../../support/reading";

const MONTHS = "date,x\n2020-01-01,1\n2020-02-01,2\n2020-03-01,4\n";

describe("an option that has no effect", () => {
  test.each([
    [{ sheet: "Data" }, MONTHS, "no workbook"],
    [{ table: 2 }, MONTHS, "only one table"],
    [{ frequency: "quarterly" }, MONTHS, "the rows are monthly"],
    [{ dateOrder: "dmy" }, MONTHS, "no dates are written like"],
    [{ firstYear: 1950 }, MONTHS, "two digits"],
    [{ skipEmptyRows: true }, "x,y\n1,5\n7,3\n", "undated"],
    [{ separator: "tab" }, dataFixture("book.xlsx"), "not text"],
    [{ headerRow: 2 }, dataFixture("haven-13.dta"), "no use for it"],
    [{ encoding: "big5" }, dataFixture("monthly.gdt"), "states its own"],
  ])("%j is refused", async (options, contents, reason) => {
    expect(await refusal(contents, options, "data")).toMatch(
      new RegExp(`"${Object.keys(options)[0]}" has no effect: .*${reason}`),
    );
  });

  test("is accepted if it says what is so, as the settings of a reading do", async () => {
    const { settings } = await read(MONTHS);
    const again = await read(MONTHS, { ...settings, frequency: "monthly", dateOrder: "ymd", table: 1 });
    expect(again).toMatchObject({ columns: { x: [1, 2, 4] }, codes: [] });
  });

  test("is a warning where the released dialog could have saved it", async () => {
    const source = { name: "data.csv", bytes: Buffer.from(MONTHS) };
    const saved = { frequency: "quarterly", dateOrder: "dmy", firstYear: 1950 };
    const codes = async (options, origin) => (await readData(source, options, origin)).warnings.map(({ code }) => code);
    expect(await codes(saved, "study")).toEqual(Array(3).fill("idle-option"));
    expect(await codes({ sheet: "Data" }, "project")).toEqual(["idle-option"]);
    await expect(codes({ sheet: "Data" }, "study")).rejects.toThrow("has no effect");
  });
});
