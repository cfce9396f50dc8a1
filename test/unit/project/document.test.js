import { afterEach, expect, test, vi } from "vitest";
import { Document } from "../../../main/service/document";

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
