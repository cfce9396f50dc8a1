import { afterEach, expect, test, vi } from "vitest";
import { Document } from "../../../main/service/document";
import { requestFor } from "../../../shared/project/request";

afterEach(() => vi.useRealTimers());

const typed = (text) => ({ datasets: [], analyses: [], models: [{ id: "00000001", name: "m.mod", text }] });

test("keystrokes in one field are one step to undo, until a pause or another field", () => {
  vi.useFakeTimers();
  const document = new Document();
  for (const text of ["a", "ab"]) document.change(typed(text), "one");
  vi.advanceTimersByTime(5000);
  document.change(typed("abc"), "one");
  document.change(typed("abcd"), "other");
  const steps = [];
  for (; document.canUndo; document.undo()) steps.push(document.project.models[0].text);
  expect(steps).toEqual(["abcd", "abc", "ab"]);
  expect(document.unsaved).toBe(false);
});

test("an edit made while a save is under way stays unsaved", () => {
  const document = new Document();
  document.change(typed("a"));
  const saving = document.snapshot();
  document.change(typed("b"));
  document.markSaved(saving, { name: "p.parsimony" });
  expect(document.unsaved).toBe(true);
  document.undo();
  expect(document.unsaved).toBe(false);
});

const withSeeds = (...seeds) => ({
  datasets: [],
  models: [],
  analyses: seeds.map((seed, i) => ({
    id: `a${i}`,
    title: "",
    seed,
    dataset: null,
    options: { method: "experiment" },
  })),
});
const finish = (document, i, report) =>
  document.record(`a${i}`, requestFor(document.project, document.project.analyses[i]), { report });
const reportsOf = ({ reports, finished }) => Object.values(reports).map(({ hash }) => finished.get(hash).report);

test("undoing an edit brings back the report that its run overwrote, and leaves other reports alone", () => {
  const document = new Document();
  document.change(withSeeds(1, 1));
  finish(document, 0, "first");
  document.markSaved(document.snapshot(), { name: "p.parsimony" });
  document.change(withSeeds(2, 1));
  finish(document, 0, "second");
  document.undo();
  expect([reportsOf(document), document.unsaved]).toEqual([["first"], false]);
  document.redo();
  finish(document, 1, "other");
  expect(reportsOf(document)).toEqual(["second", "other"]);
  document.undo();
  expect(reportsOf(document)).toEqual(["first", "other"]);
  expect(document.snapshot().finished.size).toBe(2);
});

test("a run that overwrites the report that a project was opened with is itself a step", () => {
  const earlier = new Document();
  earlier.change(withSeeds(1));
  finish(earlier, 0, "of an earlier release");
  const document = new Document(earlier.snapshot());
  finish(document, 0, "of this one");
  document.undo();
  expect(reportsOf(document)).toEqual(["of an earlier release"]);
  document.redo();
  expect(reportsOf(document)).toEqual(["of this one"]);
});
