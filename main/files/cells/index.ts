import { oneSeriesOfYears } from "../dates/years-by-months";
import type { Draft } from "../reading/draft";
import type { Reading } from "../reading/reading";
import type { Grid } from "./grid";
import { findLayout } from "./layout";
import { draftFromLayout, draftFromTurned } from "./one-table";
import { laterTable } from "./one-under-another";
import { sideBySide } from "./side-by-side";
import { turnedGrid } from "./wide";

function draftOf(grid: Grid, reading: Reading): Draft {
  const turned = turnedGrid(grid, reading);
  if (turned) return draftFromTurned(turned, reading);
  reading.detected.layout = "columns";
  const whole = reading.trial();
  const layout = findLayout(grid, whole);
  const part = sideBySide(grid, layout, reading) ?? laterTable(grid, layout, reading);
  if (part) return part;
  reading.adopt(whole);
  return draftFromLayout(grid, layout, reading);
}

/** Finds the table among the cells of a text file or a sheet, and reads its columns. */
export const draftFromGrid = (grid: Grid, reading: Reading): Draft => oneSeriesOfYears(draftOf(grid, reading), reading);
