// Runs the paper's application on inputs that may not be shipped, and sets its estimates beside the published ones.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { DATA_FILE, MODEL_FILE, STUDIES, TECHNOLOGY_FILE, withTechnologyTiming } from "./application-studies.js";
import { PUBLISHED } from "./figures.js";
import { numberText, rowText } from "./page.js";

export const APPLICATION = "matching-application";

/** Writes the studies and the second model file beside the inputs, and gives each study's path by name. */
export function writeApplication(folder) {
  const inFolder = (name) => path.resolve(folder, name);
  const missing = [DATA_FILE, MODEL_FILE].find((name) => !existsSync(inFolder(name)));
  if (missing) {
    console.error(`There is no ${inFolder(missing)}. docs/replication.md says how to get it.`);
    process.exit(2);
  }
  writeFileSync(
    inFolder(TECHNOLOGY_FILE),
    withTechnologyTiming(readFileSync(inFolder(MODEL_FILE), "latin1")),
    "latin1",
  );
  return Object.entries(STUDIES).map(([name, study]) => {
    writeFileSync(inFolder(`${name}.study.json`), JSON.stringify(study, null, 2));
    return [name, inFolder(`${name}.study.json`)];
  });
}

const INPUTS = `The model and the data are not ours to ship. Put these in a folder, and run \`npm run replicate -- ${APPLICATION} --inputs FOLDER\`.
It writes the studies there too, as \`table1.study.json\` and \`table2.study.json\`, which open in the window.

- \`${MODEL_FILE}\`, unedited, from \`US_ACELm/US_ACELm_rep/\` in the GitHub repository IMFS-MMB/mmb-rep. Its timing suits the policy
  shock. For the technology shocks the script makes a copy in which each \`x_tpred = x_tlead(-1)\` reads \`x_tpred = x_t\`.
- \`${DATA_FILE}\`, quarterly from 1959Q2 to 2001Q4. Ours was built from the 2020 vintage of FRED-QD (McCracken and Ng, at the Federal
  Reserve Bank of St. Louis), and is not the authors' own. After \`date\`, and in 100 × logs but for the interest rate, it has:
  \`dpinv\`, \`dprod\` and \`infl\`, the growth of the relative price of investment, of output per hour and of the GDP deflator; \`capu\`,
  capacity utilisation; \`hours\`, per head; \`prodwage\`, output per hour over the real wage; \`cy\` and \`iy\`, the shares of consumption
  and investment; \`ffr\`, the federal funds rate in percent; and \`vel\`, the velocity of MZM.`;

const cell = (estimate, error) => `${numberText(estimate, 3)} (${error})`;
const ours = ({ estimate, standardError, onBound }) =>
  `**${numberText(estimate, 3)}** (${onBound ? "bound" : numberText(standardError, 3)})`;

/** A published row is the estimate and its error under RIRSC, and then the same at 20 horizons. */
function comparison(title, result, { horizons, rows, duration }) {
  const { selected, all, valid } = result.estimates;
  const sets = [selected, all];
  const line = (name, published, own) =>
    rowText([
      `\`${name}\``,
      ...own.flatMap((one, i) => [
        published ? cell(published[2 * i], numberText(published[2 * i + 1], 3)) : "–",
        ours(one),
      ]),
    ]);
  const near = sets.map(
    ({ parameters }, i) =>
      parameters.filter(({ estimate }, j) => Math.abs(estimate - rows[j][2 * i]) <= 2 * rows[j][2 * i + 1]).length,
  );
  const { test } = result.virsc.candidates[0];
  return {
    near,
    count: rows.length,
    text: [
      `${title} VIRSC keeps ${valid.pairs.length} of the ${all.pairs.length} responses (the paper: all), with an over-identification p-value of ${test.pValue.toFixed(3)}. ` +
        `RIRSC keeps ${selected.horizon + 1} horizons (the paper: ${horizons}).`,
      "",
      rowText(["Parameter", "RIRSC: paper", "RIRSC: ours", "20 horizons: paper", "20 horizons: ours"]),
      rowText(["---", "---:", "---:", "---:", "---:"]),
      ...all.parameters.map(({ name }, j) =>
        line(
          name,
          rows[j],
          sets.map(({ parameters }) => parameters[j]),
        ),
      ),
      line(
        "duration",
        duration,
        sets.map(({ functions }) => functions[0]),
      ),
    ].join("\n"),
  };
}

export function applicationSection({ table1, table2, table1Starts }) {
  const tables = [
    comparison("**Table 1**, three shocks.", table1, PUBLISHED.hall.table1),
    comparison("**Table 2**, the policy shock, from the published file alone.", table2, PUBLISHED.hall.table2),
  ];
  const compared = 2 * (tables[0].count + tables[1].count);
  const differing = compared - tables.flatMap(({ near }) => near).reduce((a, b) => a + b);
  const [local, wide] = [table1, table1Starts].map(({ estimates }) => estimates.all);
  const gamma = ({ parameters }) => numberText(parameters.at(-1).estimate, 2);
  return [
    "## Hall, Inoue, Nason and Rossi, Tables 1 and 2",
    "The model of Altig, Christiano, Eichenbaum and Lindé, matched to the levels of ten US series: a VAR(4) under their identification, " +
      "diagonal bootstrap weights, and a search from the file's values. Standard errors are in brackets. `kappa` is the paper's S″, and " +
      "`duration` is the life of a price in quarters with homogeneous capital (Table 1b). Its errors there are far too small to follow " +
      "from those of `gamma`. The figure for firm-specific capital needs equations that the file does not have.",
    `Design \`${APPLICATION}\`: seed ${table1.seed}. Of ${compared} figures compared, ${differing} are more than two of the paper's standard errors from its estimate.`,
    ...tables.map(({ text }) => text),
    `The objective of Table 1 is nearly flat in some directions. At 20 horizons, five starts reach a distance of ${wide.distance.toFixed(1)} ` +
      `with \`gamma\` = ${gamma(wide)}, where the file's start alone gives ${local.distance.toFixed(1)} and ${gamma(local)}. ` +
      "Its report also warns that the VAR has a root near 1, which strains the long-run restrictions, and that the published model moves output and hours a little in the quarter of a policy shock. The fit to two horizons misses many later responses.",
    INPUTS,
  ].join("\n\n");
}
