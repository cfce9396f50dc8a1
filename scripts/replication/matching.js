import { chosen, named, PUBLISHED, rowsOf, shareColumns } from "./figures.js";

const { hall } = PUBLISHED;
const PARAMETERS = ["alpha", "gamma", "rho"];

const SINGULAR =
  "With more responses than VAR coefficients their covariance is singular, and the inverse of a simulated one rests on noise and " +
  "curvature, so the figure depends on details that the paper does not give. The pattern is the paper's; the size of the gap is unexplained.";

const CONSTANT =
  "A constant in the VAR biases a persistent coefficient downward. The paper's design has no mean, and the rows without one agree with it.";

const NO_MEAN = "The design has no mean, so the VAR has no constant, except in the rows that say so.";

const SPURIOUS =
  "With the simulated covariance RIRSC keeps spurious horizons in about a quarter of samples, here and in an independent " +
  "implementation, and the test then rejects too often. How the paper avoids that is unexplained.";

const LONGER_HORIZON =
  "In the paper RIRSC stops at horizon 1 in every sample. Here it often goes further, as the variances of the paper's own Table 4 " +
  "would have it: the estimates vary less, and under the lighter penalties they cover less often.";

const OVER_PAIRS =
  "Our VIRSC chooses among pairs of variable and shock, as in the paper's section 2.3; for this table the paper ran it over horizons. " +
  "It seldom drops anything, so the gaps are those of Table 4 at h = 12.";

const INDEPENDENT_RUN =
  "An independent implementation (2000 samples) agrees with us: its commonest subset has 82%, 58% and 93% at 0, 0.4 and 0.8, and " +
  "RIRSC then keeps the first response alone in 88% to 100%. The paper rejects a wrong response less readily; why is unexplained.";

const inPercent = (row) => row.map((share) => 100 * share);
const varianceOf = ({ standardDeviation: { value, standardError } }) => ({
  value: value ** 2,
  standardError: 2 * value * standardError,
});

/** Three tables from published rows of median bias, variance and coverage for each parameter. */
function recoveryTables(lines, explain) {
  const measures = [
    { title: "Coverage of the 95% interval:", at: 2, share: true, figure: ({ coverage }) => coverage },
    { title: "Median bias:", at: 0, digits: 3, figure: ({ medianBias }) => medianBias },
    { title: "Variance:", at: 1, digits: 4, printed: 3, figure: varianceOf },
  ];
  return measures.map(({ title, at, figure, ...format }) => ({
    title,
    columns: PARAMETERS.map((label) => ({ label, ...format })),
    rows: lines.map(({ label, cell, set, published }) => ({
      label,
      published: PARAMETERS.map((_, i) => published[3 * i + at] * (format.share ? 100 : 1)),
      ours: PARAMETERS.map((name) => figure(named(cell.estimates, `${name}-${set}`))),
    })),
    theirs: 1000,
    explain: (row, column) => explain(title, row, column),
  }));
}

/** The paper's bias is the truth less the estimate, and its rejection rate is one less the coverage. */
function biasAndRejection({ estimates }) {
  return ["rho-all", "rho-selected"].flatMap((name) => {
    const { bias, coverage } = named(estimates, name);
    return [
      { ...bias, value: -bias.value },
      { ...coverage, value: 1 - coverage.value },
    ];
  });
}

/** The rows with a constant repeat those of h = 6, this far above. */
const WITH_CONSTANT = 9;

const RESPONSES = ["output to policy", "inflation to policy", "inflation to demand"];
const subset = (flags) => RESPONSES.filter((_, i) => flags[i] === "1").join(", ");

export const MATCHING = {
  "matching-autoregression": ({ cells }) => {
    const columns = ["All", "RIRSC"].flatMap((set) => [
      { label: `${set}: bias`, digits: 3 },
      { label: `${set}: rejected`, share: true },
    ]);
    const published = hall.table3.map((row) => row.map((value, i) => (i % 2 ? 100 * value : value)));
    const table = (title, own, figures) => ({
      title,
      columns,
      rows: rowsOf(own, figures, biasAndRejection),
      theirs: 1000,
    });
    return {
      remarks: `The coefficient is 0.4, T is 100 and an AR(2) is fitted. Bias has the paper's sign, the truth less the estimate; tests are at 5%. ${NO_MEAN} One adds about (1 + 0.4)/100 to that bias. The paper has 1000 replications.`,
      tables: [
        {
          ...table(
            "With a simulated covariance, as in the paper:",
            [...cells.slice(0, 6), cells.at(-1)],
            [...published, published[0]],
          ),
          explain: (_, column) => column.endsWith("rejected") && (column.startsWith("All") ? SINGULAR : SPURIOUS),
        },
        table(
          "With the delta-method covariance and its pseudo-inverse, our default, which the paper does not try:",
          cells.slice(6, -1),
          cells.slice(6, -1).map(() => columns.map(() => null)),
        ),
      ],
    };
  },

  "matching-horizons": ({ cells }) => ({
    remarks: `${NO_MEAN} Seven of the paper's twelve horizons are run. The paper has 1000 replications.`,
    tables: recoveryTables(
      cells.map((cell, i) => ({
        label: cell.label,
        cell,
        set: "all",
        published: hall.table4[i] ?? hall.table4[i - WITH_CONSTANT],
      })),
      (title, row, column) => {
        if (column === "rho" && title !== "Variance:" && row.includes("with a constant")) return CONSTANT;
        return Number(/\d+/.exec(row)) > 3 && SINGULAR;
      },
    ),
  }),

  "matching-selection": ({ cells }) => {
    const parts = [
      ["VIRSC", cells.slice(0, 9), "valid"],
      ["RIRSC", cells.slice(9), "selected"],
      ["Both", cells.slice(0, 9), "selected"],
    ];
    const lines = parts
      .flatMap(([name, own, set]) =>
        own.map((cell) => ({ label: `${name}, ${cell.label.replace(/, (both|relevant)/, "")}`, cell, set })),
      )
      .map((line, i) => ({ ...line, published: hall.table5[i] }));
    return {
      remarks:
        "The design has no mean, so the VAR has no constant. As in the paper, VIRSC does not pool horizons. The paper has 1000 replications. Its column for all responses repeats the last rows of Table 4.",
      tables: recoveryTables(lines, (_, row) => {
        return row.startsWith("VIRSC") ? OVER_PAIRS : LONGER_HORIZON;
      }),
    };
  },

  "matching-calibration": ({ cells }) => {
    const kept = ["100", "110", "101", "111"];
    const columns = shareColumns([...kept.map((flags) => `VIRSC ${flags}`), "Then RIRSC 100"]);
    const published = hall.table7a.map((row, i) => inPercent([...row, ...hall.table7b[i]]));
    return {
      remarks: `A subset is written as flags for ${RESPONSES.join(", ")}. The paper has 10,000 replications, and cuts its shares to whole percent.`,
      tables: [
        {
          title: "How often each subset is kept:",
          columns: columns.map((column, i) => ({ ...column, rounding: i < kept.length ? 1 : 0.1 })),
          rows: rowsOf(cells, published, (cell) => [
            ...kept.map((flags) => chosen(cell, "valid", subset(flags))),
            chosen(cell, "relevant", subset("100")),
          ]),
          theirs: 10_000,
          explain: () => INDEPENDENT_RUN,
        },
      ],
    };
  },
};
