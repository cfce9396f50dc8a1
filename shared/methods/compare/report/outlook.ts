import { rowTime } from "../../../data/calendar";
import { continuedCalendar } from "../../../data/future";
import { judgesVariance } from "../../../inference/comparison/schema";
import { range } from "../../../numerics/vector";
import type { Chart, Layer } from "../../../report/chart";
import type { Block, Cell, ReportTable } from "../../../report/tree";
import type { Outlook } from "../outlook";
import { column, only } from "./tables";
import { named, type Labelled } from "./wording";

const MOST_LINES = 4;
/** The past that the chart shows: this many rows for each step, within limits. */
const PAST = { perStep: 4, least: 24, most: 400 } as const;

function outlookChart(
  { sample, response, options, nameOf }: Labelled,
  shown: readonly Outlook[],
  order: readonly string[],
  steps: number,
): Chart {
  const { length } = sample;
  const label = nameOf(options.response ?? "");
  const calendar = continuedCalendar(sample.calendar, steps);
  const dated = calendar.frequency !== "undated";
  const time = (row: number): number => (dated ? rowTime(calendar, row) : sample.rows[0] + row + 1);
  const past = range(Math.max(0, length - Math.min(PAST.most, Math.max(PAST.least, PAST.perStep * steps))), length);
  const ahead = ({ forecasts }: Outlook): number[] => forecasts.map((_, k) => time(length + k));
  const [{ forecasts: lead, name: leader }] = shown;
  const [lower, upper] = [lead.map((step) => step.lower), lead.map((step) => step.upper)];
  const layers: Layer[] = [
    lead.length > 1
      ? { kind: "band", x: ahead(shown[0]), lower, upper, colour: order.indexOf(leader) }
      : { kind: "intervals", along: "y", at: ahead(shown[0]), lower, upper, colour: order.indexOf(leader) },
    { kind: "line", name: "Observed", x: past.map(time), y: past.map((row) => response[row]), colour: "muted" },
    ...shown.map((one): Layer => ({
      kind: one.forecasts.length > 1 ? "line" : "points",
      name: one.name,
      x: ahead(one),
      y: one.forecasts.map(({ mean }) => mean),
      colour: order.indexOf(one.name),
    })),
  ];
  return {
    kind: "chart",
    id: "outlook",
    title: `Forecasts of ${label} past the sample`,
    caption: `With the 95% interval of ${named(leader)}.`,
    panels: [{ x: dated ? { scale: "year" } : { label: "Row", scale: "integer" }, y: { label }, layers }],
  };
}

/** `order` is the names of the models, best first. */
export function outlookBlocks(outlook: readonly Outlook[], problem: Labelled, order: readonly string[]): Block[] {
  const able = order.flatMap((name) => outlook.filter((one) => one.name === name && one.forecasts.length > 0));
  if (able.length === 0) return [];
  const { sample, options } = problem;
  const dates = able.map(({ forecasts }) => forecasts.map(({ date }) => date)).sort((a, b) => b.length - a.length)[0];
  const ofVariance = judgesVariance(options.criterion);
  const cellOf = ({ forecasts }: Outlook, k: number): Cell => {
    if (k >= forecasts.length) return null;
    const { mean, standardError } = forecasts[k];
    return ofVariance ? standardError ** 2 : { value: mean, standardError };
  };
  const ends = only<"lower" | "upper">(!ofVariance, "lower", "upper");
  const table: ReportTable = {
    kind: "table",
    id: "outlook",
    title: `Forecasts of ${ofVariance ? "the variance of " : ""}${problem.nameOf(options.response ?? "")}`,
    columns: [
      column(sample.calendar.frequency === "undated" ? "Row" : "Date", "text"),
      column(able[0].name, "number"),
      ...ends.map((end) => column(`95% ${end}`, "number")),
      ...able.slice(1).map(({ name }) => column(name, "number")),
    ],
    rows: dates.map((date, k) => [
      date,
      cellOf(able[0], k),
      ...ends.map((end) => able[0].forecasts[k]?.[end] ?? null),
      ...able.slice(1).map((one) => cellOf(one, k)),
    ]),
    notes: [
      "Each model was estimated on all the rows that the models have in common, and iterates on its own forecasts." +
        (ofVariance
          ? ""
          : ` In brackets: standard errors. They, and the interval of ${named(able[0].name)}, take the estimates and the regressors as known.`),
      ...only(
        problem.candidates.some(({ logged }) => logged),
        `A model of the logarithm forecasts the ${options.criterion.kind === "absolute-error" ? "median" : "lognormal mean"} of the response.`,
      ),
    ],
  };
  return [
    ...only<Block>(
      sample.timeSeries && !ofVariance,
      outlookChart(problem, able.slice(0, MOST_LINES), order, dates.length),
    ),
    table,
  ];
}
