import { binomial, chosen, named, PUBLISHED, rowsOf, shareColumns } from "./figures.js";

const { butler } = PUBLISHED;
const ORDERS = ["0", "1", "2", "3", "4"];

const ordersTable = (cells, published, theirs, explain) => ({
  title: "The order that the conditional test chooses:",
  columns: shareColumns(ORDERS.map((order) => `Order ${order}`)),
  rows: rowsOf(cells, published, (cell) => ORDERS.map((order) => chosen(cell, "cacf", order))),
  theirs,
  explain,
});

const NOT_THEIR_FORMULAS =
  "The published figure does not follow from the paper's own formulas. Computed independently with dense matrices (600 samples, with a " +
  "constant), they choose order 2 in 58.0% for AR 1.4, −0.45 and 88.7% for AR −0.3, 0.55, as we do. For the latter the paper also " +
  "overfits at 11% to 15% a lag, where the theory says 5%. What its program did differently is unexplained.";

const NOT_EXACT_LIKELIHOOD =
  "The paper's Tables A3 and A4 do not follow from the exact likelihood. Under white noise with a constant, R's `arima` gives 71% for " +
  "AIC and 96% for SBC (400 samples), as we do. What its program did differently is unexplained.";

const KNOWN_MA =
  "The paper's formulas with dense matrices give 70.0% for order 2 and 2.3% for order 4 (400 samples), as we do. " +
  "What its program did differently is unexplained.";

/** The mean of (order - 4)² times 100, which is the paper's L2 for 100 samples. */
function squaredMiss({ choices, completed }, rule) {
  const { shares } = named(choices, rule);
  const [second, fourth] = [2, 4].map((power) =>
    shares.reduce((sum, { value }, order) => sum + value * (order - 4) ** power, 0),
  );
  return { value: 100 * second, standardError: 100 * Math.sqrt((fourth - second ** 2) / completed) };
}

/** The paper discards the samples in which the iteration does not settle. */
function settledShares(cell) {
  const { undecided } = named(cell.choices, "cacf");
  const settled = 1 - undecided.value;
  return [binomial(chosen(cell, "cacf", cell.correct).value / settled, settled * cell.completed), undecided];
}

export const LAG_ORDER = {
  "lag-order-ar2": ({ cells }) => ({
    remarks: "The largest lag is 4 and the level 0.025. The paper has 1000 replications, and 500 for the criteria.",
    tables: [
      ordersTable(cells, butler.table1, 1000, (row) => /AR (1\.4|−0\.3),/.test(row) && NOT_THEIR_FORMULAS),
      {
        title: "How often the criteria choose the true order (Tables A3 and A4):",
        columns: shareColumns(["AIC", "SBC"]),
        rows: rowsOf(cells, butler.criteria, (cell) => ["aic", "sbc"].map((rule) => chosen(cell, rule, cell.correct))),
        theirs: 500,
        explain: (row) => row.startsWith("AR 0, 0") && NOT_EXACT_LIKELIHOOD,
      },
    ],
  }),

  "lag-order-ar4": ({ cells }) => ({
    remarks:
      "The largest lag is 7 and the level 0.125. The paper sums the squared misses without saying over how many samples; " +
      "100 is assumed here, as in its section 5.2.",
    tables: [
      {
        title: "The sum of (order − 4)² in 100 samples:",
        columns: ["Conditional test", "AIC", "AICc", "SBC", "HQ", "FPE"].map((label) => ({ label, digits: 0 })),
        rows: rowsOf(
          cells,
          [
            [458, 607, 918, 895, 638, 600],
            [324, 512, 415, 460, 461, 487],
          ],
          (cell) => ["cacf", "aic", "aicc", "sbc", "hq", "fpe"].map((rule) => squaredMiss(cell, rule)),
        ),
        theirs: 100,
      },
    ],
  }),

  "lag-order-known-ma": ({ cells }) => ({
    remarks: "There are 60 observations and a constant. The paper has 500 replications.",
    tables: [ordersTable(cells, butler.knownMa, 500, (row) => row === "AR 1.4, −0.45; MA 0.5" && KNOWN_MA)],
  }),

  "lag-order-estimated-ma": ({ cells }) => ({
    remarks:
      "There are 60 observations and a constant. The paper has 500 replications, and gives up after five rounds.",
    tables: [
      {
        title: "How often the true order is chosen where the iteration settles, and how often it does not settle:",
        columns: shareColumns(["True order", "Does not settle"]),
        rows: rowsOf(cells, butler.estimatedMa, settledShares),
        theirs: 500,
      },
    ],
  }),

  "lag-order-heavy-tails": ({ cells }) => {
    const stated = new Map([
      [1, 86],
      [5, 78],
      [200, 78],
    ]);
    const rows = cells.map((cell) => ({
      label: cell.label,
      published: [(cell.correct === "0" && stated.get(cell.degrees)) || null, null, null],
      ours: ["cacf", "aicc", "sbc"].map((rule) => chosen(cell, rule, cell.correct)),
    }));
    const columns = shareColumns(["Conditional test", "AICc", "SBC"]).map((column) => ({ ...column, printed: 0 }));
    return {
      remarks:
        "The mean is known and the largest lag is 5. The paper shows curves from 1000 replications; its text gives the three figures compared here.",
      tables: [{ title: "How often the true order is chosen:", columns, rows, theirs: 1000 }],
    };
  },
};
