import { buildSample, type Sample } from "../data/sample";
import { SeriesEvaluator } from "../data/series";
import { textFor } from "../data/settings";
import type { Dataset } from "../data/table";
import type { Examination, Figure, Findings } from "../data/views";
import { InputError } from "../input-error";
import { autocorrelationsOf, yuleWalker } from "../numerics/autocorrelation";
import { chiSquareTail } from "../numerics/distributions";
import { centred, dot, isConstant, mean, range, sum } from "../numerics/vector";
import type { Chart } from "../report/chart";
import { countOf, quoted } from "../wording";
import {
  dickeyFullerLags,
  dickeyFullerPValue,
  dickeyFullerTest,
  kpssPValue,
  kpssTest,
  MOST_DICKEY_FULLER_LAGS,
  type Around,
  type UnitRootTest,
} from "./unit-root";

// The data screen's correlogram, scatter plot and unit-root tests.

type Asked<View> = Extract<Examination, { view: View }>;

const MOST_LAGS = 200;
const MOST_POINTS = 2000;

const pValueText = (p: number): string => (p < 0.001 ? "< 0.001" : p.toFixed(3));

function refuseUnfit(expression: string, values: Float64Array, least: number): void {
  if (values.length < least) throw new InputError(`This needs at least ${least} observations. Widen the sample.`);
  if (isConstant(values))
    throw new InputError(`${quoted(expression)} does not vary in the sample. Choose another series.`);
}

function timeSeriesOf(data: Dataset, expression: string, least: number): Sample {
  const sample = buildSample(data, [{ expression, path: [] }], true);
  refuseUnfit(expression, sample.terms[0][0].values, least);
  return sample;
}

/** The series in the rows where all have a value. A scatter plot needs no order, so a gap costs only its row. */
function completeRows(data: Dataset, expressions: readonly string[]): Float64Array[] {
  const evaluator = new SeriesEvaluator(data);
  const { first, end } = evaluator.range;
  const all = expressions.map((source) => evaluator.evaluate(evaluator.parse(source)).values.subarray(first, end));
  return all.map((values, i) => {
    const complete = values.filter((_, row) => all.every((other) => !Number.isNaN(other[row])));
    refuseUnfit(expressions[i], complete, 3);
    return complete;
  });
}

function checkedLags(lags: number | undefined, least: number, most: number, what: string): number | undefined {
  if (lags === undefined || (Number.isInteger(lags) && lags >= least && lags <= most)) return lags;
  throw new InputError(`Give ${what} as a whole number from ${least} to ${most}.`);
}

const rowsUsed = ({ length, summary }: Sample): Figure[] => [
  { name: "Sample", value: `${summary.from} to ${summary.to}` },
  { name: "Observations", value: length },
];

function correlogram(data: Dataset, { expression, lags: given }: Asked<"correlogram">): Findings {
  const sample = timeSeriesOf(data, expression, 8);
  const n = sample.length;
  const usual = Math.max(Math.floor(10 * Math.log10(n)), sample.calendar.frequency === "monthly" ? 24 : 0);
  const lags = checkedLags(given, 1, Math.min(MOST_LAGS, n - 2), "the lags") ?? Math.min(usual, n >> 1);
  const correlations = autocorrelationsOf(centred(sample.terms[0][0].values), lags);
  const statistic = n * (n + 2) * sum(correlations.map((r, i) => r ** 2 / (n - i - 1)));
  const pValue = chiSquareTail(statistic, lags);
  const band = 1.96 / Math.sqrt(n);
  const chart = (id: string, title: string, y: readonly number[]): Chart => ({
    kind: "chart",
    id,
    title,
    panels: [
      {
        x: { label: "Lag", scale: "integer" },
        y: {},
        layers: [
          { kind: "bars", x: range(1, lags + 1), y, width: 0.6 },
          ...[-band, band].map((value) => ({ kind: "rule", axis: "y", value, dashed: true }) as const),
        ],
      },
    ],
  });
  return {
    answer: `The series ${pValue < 0.05 ? "is autocorrelated" : "shows no significant autocorrelation"}, by the Ljung-Box test of ${countOf(lags, "lag")} at 5%. White noise would leave about one bar in 20 outside the dashed lines.`,
    charts: [
      chart("autocorrelations", "Autocorrelations", [...correlations]),
      chart("partial-autocorrelations", "Partial autocorrelations", yuleWalker(correlations).partials),
    ],
    groups: [
      {
        figures: [
          { name: "First autocorrelation", value: correlations[0] },
          { name: "Ljung-Box Q", value: statistic },
          { name: "p-value", value: pValueText(pValue) },
          ...rowsUsed(sample),
        ],
      },
    ],
  };
}

function scatter(data: Dataset, { expression, against }: Asked<"scatter">): Findings {
  const [y, x] = completeRows(data, [expression, against]);
  const [dy, dx] = [centred(y), centred(x)];
  const slope = dot(dx, dy) / dot(dx, dx);
  const intercept = mean(y) - slope * mean(x);
  const ends = [x.reduce((a, b) => Math.min(a, b)), x.reduce((a, b) => Math.max(a, b))];
  const step = Math.ceil(x.length / MOST_POINTS);
  const drawn = (values: Float64Array): number[] => [...values.filter((_, i) => i % step === 0)];
  const panel = {
    x: { label: textFor(data.labels, against) ?? against },
    y: { label: textFor(data.labels, expression) ?? expression },
    layers: [
      { kind: "points", x: drawn(x), y: drawn(y), hollow: true },
      { kind: "line", x: ends, y: ends.map((end) => intercept + slope * end), colour: 1 },
    ],
  } as const;
  return {
    answer: step > 1 ? `One row in ${step} is drawn. The line and the figures use them all.` : "",
    charts: [{ kind: "chart", id: "scatter", title: "With the least-squares line", panels: [panel] }],
    groups: [
      {
        figures: [
          { name: "Correlation", value: slope * Math.sqrt(dot(dx, dx) / dot(dy, dy)) },
          { name: "Slope", value: slope },
          { name: "Intercept", value: intercept },
          { name: "Observations", value: x.length },
        ],
      },
    ],
  };
}

function unitRootVerdict(dickeyFuller: UnitRootTest, kpss: UnitRootTest, around: Around): string {
  const stationary = `stationary around a ${around}`;
  const next = around === "level" ? "its difference, or around a trend," : "its difference";
  if (dickeyFuller.rejects && !kpss.rejects)
    return `The series looks ${stationary}: at 5%, a unit root is rejected and stationarity is not.`;
  if (kpss.rejects && !dickeyFuller.rejects)
    return `The series does not look ${stationary}: at 5%, stationarity is rejected and a unit root is not. Test ${next} next.`;
  return kpss.rejects
    ? "The tests disagree: at 5%, both a unit root and stationarity are rejected. A break, a trend or slowly fading shocks can cause that."
    : "The data cannot tell: at 5%, neither a unit root nor stationarity is rejected.";
}

function unitRoots(data: Dataset, { expression, around, lags, kpssLags }: Asked<"unit-roots">): Findings {
  const sample = timeSeriesOf(data, expression, 12);
  const { values } = sample.terms[0][0];
  const n = values.length;
  const given = checkedLags(lags, 0, Math.min(MOST_DICKEY_FULLER_LAGS, (n - 7) >> 1), "the ADF lags");
  const dickeyFuller = dickeyFullerTest(values, around, given ?? dickeyFullerLags(values, around));
  if (!dickeyFuller)
    throw new InputError("The series follows its past exactly, so there is nothing to test. Choose another.");
  const window = checkedLags(kpssLags, 0, Math.min(MOST_LAGS, n - 2), "the KPSS lags");
  const kpss = kpssTest(values, around, window ?? Math.trunc(4 * (n / 100) ** 0.25));
  const kpssP = kpssPValue(kpss.statistic, around);
  const figures = (test: UnitRootTest, pValue: Figure, lagsName: string): Figure[] => [
    { name: "Statistic", value: test.statistic },
    { name: "Critical value, 5%", value: test.criticalValue },
    pValue,
    { name: lagsName, value: test.lags },
  ];
  return {
    answer: unitRootVerdict(dickeyFuller, kpss, around),
    charts: [],
    groups: [
      {
        title: "Augmented Dickey-Fuller (ADF)",
        note: `Null hypothesis: the series has a unit root, so shocks never fade. ${dickeyFuller.rejects ? "Rejected" : "Not rejected"}.`,
        figures: figures(
          dickeyFuller,
          { name: "p-value, asymptotic", value: pValueText(dickeyFullerPValue(dickeyFuller.statistic, around)) },
          given === undefined ? "Lags, by AIC" : "Lags",
        ),
      },
      {
        title: "KPSS",
        note: `Null hypothesis: the series is stationary around a ${around}. ${kpss.rejects ? "Rejected" : "Not rejected"}.`,
        figures: figures(
          kpss,
          { name: "p-value", value: kpssP >= 0.1 ? "> 0.10" : kpssP <= 0.01 ? "< 0.01" : pValueText(kpssP) },
          "Lags",
        ),
      },
      { figures: rowsUsed(sample) },
    ],
  };
}

export function examine(data: Dataset, asked: Examination): Findings {
  if (asked.view === "scatter") return scatter(data, asked);
  return asked.view === "correlogram" ? correlogram(data, asked) : unitRoots(data, asked);
}
