// Reads figures, each `{value, standardError}`, out of a cell of an experiment's result.
import { readFileSync } from "node:fs";

/** The papers' tables, with their rows in the order of the designs' cells. */
export const PUBLISHED = JSON.parse(readFileSync(new URL("published.json", import.meta.url), "utf8"));

export function named(outcomes, name) {
  const found = outcomes.find((outcome) => outcome.name === name);
  if (!found) throw new Error(`The result has no outcome "${name}".`);
  return found;
}

export const shareColumns = (labels) => labels.map((label) => ({ label, share: true }));

export const binomial = (value, count) => ({ value, standardError: Math.sqrt((value * (1 - value)) / count) });

/** The share of the replications in which a rule chose any of these entries. */
export function chosen(cell, rule, ...entries) {
  const { among, shares } = named(cell.choices, rule);
  const total = entries.reduce((sum, entry) => sum + (shares[among.indexOf(entry)]?.value ?? 0), 0);
  return binomial(Math.min(1, total), cell.completed);
}

/** A row for each published row, beside the cell in the same place. */
export function rowsOf(cells, published, ours) {
  return published.map((figures, i) => ({ label: cells[i].label, published: figures, ours: ours(cells[i]) }));
}
