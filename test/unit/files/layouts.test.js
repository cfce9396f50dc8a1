import { describe, expect, test } from "vitest";
import { read, refusal } from "../../support/reading";

const YEARS = { dates: ["1990", "1991", "1992"], columns: { year: [1990, 1991, 1992], gdp: [1.5, 2.5, 3.5] } };
const BODY = "1990,1.5\n1991,2.5\n1992,3.5\n";

describe("one table, as it is saved", () => {
  test.each([
    ["a title and a source", `Table 1\n\nyear,gdp\n${BODY}\nSource: ONS, 2020\n`, []],
    ["export details", `Exported:,2024-01-31\nRows,3\nSource,ONS\n\nyear,gdp\n${BODY}`, []],
    ["details right above the header", `Source,ONS\nyear,gdp\n${BODY}`, []],
    ["comments", `# made in 2020, by us\nyear,gdp\n1990,1.5\n# revised\n1991,2.5\n1992,3.5\n`, []],
    ["a commented header", "# year gdp\n1990 1.5\n1991 2.5\n1992 3.5\n", []],
    ["Excel's sep line", "sep=;\r\nyear;gdp\r\n1990;1,5\r\n1991;2,5\r\n1992;3,5\r\n", []],
    ["old Mac line ends", `year,gdp\n${BODY}`.replaceAll("\n", "\r"), []],
    ["a units row", `year,gdp\n,(bn USD)\n${BODY}`, []],
    ["a row of group names", `,Output\nyear,gdp\n${BODY}`, []],
    ["a total", `year,gdp\n${BODY}Total,7.5\n`, ["total-row"]],
    ["a total without a label", `year,gdp\n${BODY},7.5\n`, ["total-row"]],
    ["numbered footnotes", `year,gdp\n${BODY}\n1,Provisional\n2,Revised\n`, []],
    ["a repeated header", "year,gdp\n1990,1.5\nyear,gdp\n1991,2.5\n1992,3.5\n", []],
    ["a second table", `year,gdp\n${BODY}\nPrices\nyear,cpi\n1990,7\n1991,8\n1992,9\n1993,9\n`, ["another-table"]],
    ["R's row names", '"","year","gdp"\n"1",1990,1.5\n"2",1991,2.5\n"3",1992,3.5\n', []],
    ["R's write.table", '"year" "gdp"\n"1" 1990 1.5\n"2" 1991 2.5\n"3" 1992 3.5\n', []],
    ["pandas' index", ",year,gdp\n0,1990,1.5\n1,1991,2.5\n2,1992,3.5\n", []],
    ["a Markdown table", "| year | gdp |\n|---|--:|\n| 1990 | 1.5 |\n| 1991 | 2.5 |\n| 1992 | 3.5 |\n", []],
    ["an offset", ",,\n,year,gdp\n,1990,1.5\n,1991,2.5\n,1992,3.5\n,,\n", []],
    ["a separator after each value", "year,gdp\n1990,1.5,\n1991,2.5,\n1992,3.5,\n", []],
    ["newest first", "year,gdp\n1992,3.5\n1991,2.5\n1990,1.5\n", []],
    ["rows out of order", "year,gdp\n1991,2.5\n1990,1.5\n1992,3.5\n", ["rows-sorted"]],
    ["years across the top", "series,1990,1991,1992\ngdp,1.5,2.5,3.5\n", []],
    ["years across the top, newest first", "Title\n,1992,1991,1990\ngdp,3.5,2.5,1.5\nSource: ONS\n", []],
    ["a cut-off last line", "year,gdp\n1990,1.5\n1991,2.5\n1992,3.5\n19", ["cut-off"]],
    ["provisional years", "year,gdp\n1990,1.5\n1991*,2.5\n1992 (p),3.5\n", []],
  ])("%s", async (_, text, codes) => {
    const { dates, columns, codes: found } = await read(text);
    expect({ dates, columns, found }).toEqual({ ...YEARS, found: codes });
  });
});

describe("files shaped like those of the usual sources", () => {
  test("FRED's text, under its details", async () => {
    const text =
      "Title:               Real Output\nSeries ID:           OUT\nDate Range:          1990-01-01 to 1990-07-01\n" +
      "Last Updated:        2020-01-30 7:53 AM CST\nNotes:               Code: A191, in 2012 dollars\n\n" +
      "DATE          VALUE\n1990-01-01   10.125\n1990-04-01        .\n1990-07-01  100.500\n";
    expect(await read(text)).toMatchObject({ frequency: "quarterly", columns: { VALUE: [10.125, null, 100.5] } });
  });

  test("the World Bank's indicator file", async () => {
    const text =
      '\ufeff"Data Source","World Development Indicators",\n\n"Last Updated Date","2024-03-28",\n\n' +
      '"Country Name","Country Code","Indicator Name","Indicator Code","1960","1961","1962",\n' +
      '"Aruba","ABW","GDP (current US$)","NY.GDP","","","4.5",\n"Korea, Rep.","KOR","GDP (current US$)","NY.GDP","1","2","3",\n';
    const { columns, codes } = await read(text);
    expect(columns).toEqual({ year: [1960, 1961, 1962], Aruba: [null, null, 4.5], "Korea, Rep.": [1, 2, 3] });
    expect(codes).toEqual([]);
  });

  test("the World Bank's DataBank, with series in rows or in columns", async () => {
    const foot = ",,,,\nData from database: World Development Indicators,,,,\nLast Updated: 03/28/2024,,,,\n";
    const rows =
      "Country Name,Series Name,1990 [YR1990],1991 [YR1991],1992 [YR1992]\nChad,GDP,1,..,3\nChad,CPI,4,5,6\nPeru,GDP,7,8,9\n";
    expect((await read(rows + foot)).columns).toEqual({
      year: [1990, 1991, 1992],
      "Chad: GDP": [1, null, 3],
      "Chad: CPI": [4, 5, 6],
      "Peru: GDP": [7, 8, 9],
    });
    const columns =
      "Country Name,Country Code,Time,Time Code,GDP\nChad,TCD,1990,YR1990,1\nChad,TCD,1991,YR1991,..\nChad,TCD,1992,YR1992,3\n";
    expect(await read(columns + foot)).toMatchObject({ dates: YEARS.dates, columns: { GDP: [1, null, 3] } });
  });

  test("Eurostat's TSV, with flags and colons", async () => {
    const text =
      "freq,unit,geo\\TIME_PERIOD\t2020-Q3 \t2020-Q2 \t2020-Q1 \nQ,PC,AT\t1.5 p\t: \t-2.0 \nQ,PC,BE\t: c\t3.1 be\t4 \n";
    const { dates, columns, codes } = await read(text);
    expect(dates).toEqual(["2020Q1", "2020Q2", "2020Q3"]);
    expect(columns).toEqual({ "Q,PC,AT": [-2, null, 1.5], "Q,PC,BE": [4, 3.1, null] });
    expect(codes).toEqual([]);
  });

  test("the ECB's download, with two columns of dates", async () => {
    const text =
      '"DATE","TIME PERIOD","HICP (ICP.M)"\n"2020-01-31","2020Jan","1.4"\n"2020-02-29","2020Feb","1.2"\n"2020-03-31","2020Mar","0.7"\n';
    expect(await read(text)).toMatchObject({ dates: ["2020-01", "2020-02", "2020-03"], codes: [] });
  });

  test("the Bundesbank's, with details under the header", async () => {
    const text =
      ";BBK01.X;BBK01.X_FLAGS\n;Zinssatz;\nEinheit;Prozent;\nStand vom;02.01.2024 10:00:00 Uhr;\n2020-01;1,25;\n2020-02;.;Kein Wert\n2020-03;1,5;\n";
    const { columns, table, dates } = await read(text);
    expect([dates[0], columns["BBK01.X"]]).toEqual(["2020-01", [1.25, null, 1.5]]);
    expect(table.columns[0].label).toMatch(/^Zinssatz; Prozent/);
  });

  test("the BIS's, with quarters across the top after many labels", async () => {
    const text =
      "FREQ,Frequency,REF_AREA,Reference area,2020-Q1,2020-Q2,2020-Q3\nQ,Quarterly,US,United States,1,2,3\nQ,Quarterly,JP,Japan,,5,6\n";
    expect((await read(text)).columns).toEqual({ US: [1, 2, 3], JP: [null, 5, 6] });
  });

  test("the OECD's, a row for each country and date", async () => {
    const rows = ["AUS,2020-Q1,1", "AUS,2020-Q2,2", "AUS,2020-Q3,3", "JPN,2020-Q2,5", "JPN,2020-Q3,6"];
    const text = `LOCATION,TIME,Value,SUBJECT,Flag Codes\n${rows.map((row) => `${row},Total,\n`).join("")}`;
    const panel = await read(text);
    expect([panel.frequency, panel.columns.Value]).toEqual(["undated", [1, 2, 3, 5, 6]]);
    expect(panel.warnings[0].message).toMatch(/"LOCATION".*splitBy/);
    const { dates, columns } = await read(text, { splitBy: "LOCATION" });
    expect([dates, columns]).toEqual([["2020Q1", "2020Q2", "2020Q3"], { AUS: [1, 2, 3], JPN: [null, 5, 6] }]);
    expect(await refusal(text, { splitBy: "SUBJECT" })).toMatch(/second time for one date on line 5/);
  });

  test("Yahoo Finance, and the three header rows of yfinance", async () => {
    const rows = "2024-01-04,1.5,100\n2024-01-05,null,null\n2024-01-08,2.5,300\n";
    const plain = await read(`Date,Close,Volume\n${rows}`);
    expect(plain).toMatchObject({ frequency: "daily", columns: { Close: [1.5, null, 2.5] }, codes: [] });
    expect((await read(`Price,Close,Volume\nTicker,IBM,IBM\nDate,,\n${rows}`)).columns).toEqual(plain.columns);
    const traded = await read(`Date,Close,Volume\n${rows}`, { skipEmptyRows: true });
    expect(traded.dates).toEqual(["2024-01-04", "2024-01-08"]);
  });

  test("Ken French's library, with its code for missing and its annual table", async () => {
    const text =
      "This file was created using the 202312 CRSP database.\nMissing data are indicated by -99.99 or -999.\n\n" +
      ",Mkt-RF,SMB\n199011,    2.96,  -99.99\n199012,    2.64,   -1.17\n199101,    0.36,   -1.40\n\n" +
      " Annual Factors: January-December \n,Mkt-RF,SMB\n  1991,   29.47,   -2.04\n  1992,   35.39,    4.51\n\nCopyright 2024 Kenneth R. French\n";
    for (const form of [text, text.replace(/^,Mkt-RF,/gm, "          Mkt-RF     ").replaceAll(",", "")]) {
      const monthly = await read(form);
      expect(monthly.dates).toEqual(["1990-11", "1990-12", "1991-01"]);
      expect(monthly.columns).toEqual({ "Mkt-RF": [2.96, 2.64, 0.36], SMB: [null, -1.17, -1.4] });
      expect(monthly.warnings[0].message).toMatch(/"headerRow" to 10/);
      expect((await read(form, { headerRow: 10 })).dates).toEqual(["1991", "1992"]);
    }
  });

  test("the ONS's years and quarters in one column", async () => {
    const text = "Title,GDP\nCDID,ABMI\nRelease date,15-02-2024\n1955,10\n1956,20\n1955 Q4,1\n1956 Q1,2\n1956 Q2,3\n";
    expect(await refusal(text)).toMatch(/mixes quarterly and annual rows.*--frequency/);
    expect(await read(text, { frequency: "quarterly" })).toMatchObject({
      dates: ["1955Q4", "1956Q1", "1956Q2"],
      columns: { ABMI: [1, 2, 3] },
    });
    expect((await read(text, { frequency: "annual" })).columns.ABMI).toEqual([10, 20]);
    expect(await refusal(text, { frequency: "monthly" })).toMatch(/no monthly rows/);
  });

  test("a terminal's export, with dates beside each series", async () => {
    const text = "date,a,date,b\n2020-01,1,2020-02,5\n2020-02,2,2020-03,6\n";
    expect(await read(text)).toMatchObject({ columns: { a: [1, 2, null], b: [null, 5, 6] }, codes: [] });
  });

  test("the BLS's year and period", async () => {
    const text = "Series ID,Year,Period,Value\nX,1990,M11,1\nX,1990,M12,2\nX,1991,M01,3\n";
    expect((await read(text)).dates).toEqual(["1990-11", "1990-12", "1991-01"]);
  });

  test("quarters under their years, across the top", async () => {
    const text = ",1990,,,1991\n,Q2,Q3,Q4,Q1\ngdp,1,2,3,4\n";
    expect(await read(text)).toMatchObject({
      dates: ["1990Q2", "1990Q3", "1990Q4", "1991Q1"],
      columns: { gdp: [1, 2, 3, 4] },
    });
  });
});

describe("headers", () => {
  test("without one, the columns are numbered and no row is lost", async () => {
    expect(await read("1.5,2\n2.5,3\n")).toMatchObject({ columns: { column1: [1.5, 2.5] }, codes: ["no-header"] });
    expect((await read("a,5\n1,2\n", { headerRow: 0, text: ["column1"] })).columns.column1).toEqual(["a", "1"]);
  });

  test("repeated, empty and odd names", async () => {
    const { table, codes } = await read('x,x,x_2,,__proto__,"a\nb",=1+1\n1,2,3,4,5,6,7\n');
    expect(table.columns.map(({ name }) => name)).toEqual(["x", "x_3", "x_2", "column4", "__proto__", "a b", "=1+1"]);
    expect(codes).toEqual(["repeated-name"]);
  });

  test("names that are numbers or look like marks", async () => {
    expect((await read("date,1,5,10\n2020-01,1.1,1.2,1.3\n2020-02,2,3,4\n")).columns[10]).toEqual([1.3, 4]);
    expect((await read("date,2030,2031,2032\n2020-01,1,2,3\n2020-02,2,3,4\n")).columns[2031]).toEqual([2, 3]);
    expect((await read(",0,1\n0,1.5,2.5\n1,3.5,4.5\n")).columns).toEqual({ 0: [1.5, 3.5], 1: [2.5, 4.5] });
    expect((await read("x,NA,y\n1,2,3\n4,5,6\n")).columns).toEqual({ x: [1, 4], NA: [2, 5], y: [3, 6] });
  });

  test("rows without values at either end stay in a cross-section", async () => {
    const { columns } = await read("country,a,b\nAlbania,,\nBenin,1,2\nChad,,\nPeru,3,4\nZambia,,\n");
    expect(columns).toEqual({
      country: ["Albania", "Benin", "Chad", "Peru", "Zambia"],
      a: [null, 1, null, 3, null],
      b: [null, 2, null, 4, null],
    });
  });

  test("a row of dashes for units, and a spoilt first value", async () => {
    expect((await read("a,b\n-,-\n1,2\n3,4\n")).columns).toEqual({ a: [1, 3], b: [2, 4] });
    expect((await read("x\nabout 1.5\n2\n3\n")).columns).toEqual({ x: [null, 2, 3] });
    expect((await read("x\n１．５\n2\n3\n")).columns).toEqual({ x: [1.5, 2, 3] });
    expect((await read("1992,1991,1990,name\n3,2,1,gdp\n")).columns.gdp).toEqual([1, 2, 3]);
  });

  test("mostly words, with decimal commas or with row numbers", async () => {
    expect((await read("a;b;c;x\np;q;r;1,5\ns;t;u;2,5\nv;w;y;3,5\n")).columns.x).toEqual([1.5, 2.5, 3.5]);
    expect((await read(",a,b\n1,p,q\n2,r,s\n")).columns).toEqual({ a: ["p", "r"], b: ["q", "s"] });
  });

  test("numbers that pass through the years, and labels with colons, lose no row", async () => {
    const numbered = Array.from({ length: 1000 }, (_, i) => `${1300 + i},${i}\n`).join("");
    expect(await read(`id,x\n${numbered}`)).toMatchObject({ table: { rows: 1000 }, codes: [] });
    expect((await read("g,y\nA:,1\nB:,2\nC:,3\n")).columns.y).toEqual([1, 2, 3]);
    expect((await read("a,b\n1,2\n,\n5,6\n7,8\n")).codes).toEqual(["blank-rows"]);
  });

  test("a table of words alone", async () => {
    expect((await read("a,b\nyes,no\nno,no\n")).columns).toEqual({ a: ["yes", "no"], b: ["no", "no"] });
  });
});

describe("aligned text", () => {
  test("spaces inside names and cells, and blanks for missing values", async () => {
    const text =
      "State      Real GDP   Rate\nNew York       10.5    1.5\nOhio                   2.5\nUtah            3.5       \n";
    expect((await read(text)).columns).toEqual({
      State: ["New York", "Ohio", "Utah"],
      "Real GDP": [10.5, null, 3.5],
      Rate: [1.5, 2.5, null],
    });
  });

  test("quoted words with commas in them", async () => {
    const text = '"a" "b" "x"\n"1" "p" "[5, 7)" 1\n"2" "q" "[4, 5)" 2\n"3" "q" "[4, 5)" 3\n';
    expect((await read(text)).columns).toMatchObject({ b: ["[5, 7)", "[4, 5)", "[4, 5)"], x: [1, 2, 3] });
  });

  test("dates with a space", async () => {
    expect((await read("date      x\n1990 Q1   1\n1990 Q2   2\n")).dates).toEqual(["1990Q1", "1990Q2"]);
  });

  test("a line that is short of a value, where nothing says which, is refused", async () => {
    expect(await refusal("a b c\n1.5 22.5 3\n10.25 6\n7 8 9\n")).toMatch(/Line 3 has 2 entries/);
  });
});

describe("broken rows", () => {
  test("a separator inside a value is refused by line", async () => {
    expect(await refusal("year,gdp\n1990,900.5\n1991,1,234.5\n")).toMatch(/Line 3 has 3 cells, but the header has 2/);
    expect(await refusal("country,gdp\nChad,1,5\nPeru,2,5\n")).toMatch(/Line 2 has 3 cells/);
    expect(await refusal("year,gdp,\n1990,900.5,\n1991,1,234.5,\n")).toMatch(/Line 3 has 4 cells/);
  });

  test("a short line is named", async () => {
    const { columns, warnings } = await read("a,b,c\n1,2,3\n4,5\n7,8,9\n");
    expect([columns.c, warnings[0].message]).toEqual([[3, null, 9], expect.stringContaining("line 3")]);
  });

  test("an open quotation is refused by line, counting the breaks inside cells", async () => {
    expect(await refusal('a,b\n"x\ny",1\n"z,2\nw,3\n')).toMatch(/quotation mark on line 4/);
  });

  test("a blank line in a lone column is named, and pandas' quoted blank is a missing value", async () => {
    expect(await read("x\n1\n2\n\n4\n5\n")).toMatchObject({ columns: { x: [1, 2, 4, 5] }, codes: ["blank-rows"] });
    expect((await read('x\n1\n""\n3\n')).columns.x).toEqual([1, null, 3]);
  });

  test.each([
    ["", /empty/],
    ["\n \n", /empty/],
    ["a,b\n", /no rows of data/],
    ['{"a": [1, 2]}', /JSON/],
    ["<!DOCTYPE html><p>Not found", /web page/],
    ["%PDF-1.4", /PDF/],
    ["\x01\x02\x03\x04\x05\x06\x07".repeat(9), /not text/],
  ])("%j is refused with its cause", async (text, cause) => {
    expect(await refusal(text)).toMatch(cause);
  });
});
