import * as z from "zod";

export const LONGEST_WORDING = 300;
const wording = z.string().max(LONGEST_WORDING).optional();

/** The user's own words for a chart. An axis label goes on every panel, and an empty one removes it. */
const chartWordingSchema = z.strictObject({ title: wording, xLabel: wording, yLabel: wording });
export type ChartWording = z.infer<typeof chartWordingSchema>;

/** How the user wants a report shown. It changes no number, so it puts no report out of date. */
export const reportStyleSchema = z.strictObject({
  stars: z.boolean().optional(),
  greyscale: z.boolean().optional(),
  /** By the chart's id. */
  charts: z.record(z.string(), chartWordingSchema).optional(),
});
export type ReportStyle = z.infer<typeof reportStyleSchema>;
