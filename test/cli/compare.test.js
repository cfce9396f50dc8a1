import { expect, it } from "vitest";
import { exampleFile, parsimony, writeStudy } from "../support/command-line";

const study = (file, analysis) =>
  writeStudy({ data: { file: exampleFile(`data/${file}`) }, analysis: { method: "compare", ...analysis } });

it("gives the same bytes whatever the number of workers", () => {
  const models = [
    { name: "G", family: "garch" },
    { name: "T", family: "garch", errors: "t" },
    { name: "A", family: "arma", ar: 1, ma: 1 },
  ];
  const file = study("dem-gbp.csv", { response: "ret", models, criterion: { holdout: 160, scheme: "rolling" } });
  const [one, three] = ["1", "3"].map((workers) => parsimony(["run", file, "--json", "--workers", workers]).stdout);
  expect(JSON.parse(one).pairs).toHaveLength(3);
  expect(three).toBe(one);
});

it("refuses a comparison with only one suitable model, in plain words", () => {
  const models = [
    { name: "Line", family: "linear" },
    { name: "Odds", family: "logit" },
  ];
  const { status, stderr } = parsimony(["run", study("lake-huron.csv", { response: "level", models })]);
  expect(status).toBe(2);
  expect(stderr).toContain(
    '"Odds" cannot be compared. It needs a response of 0 or 1, but the response takes the value 580.38 at 1875.',
  );
});
