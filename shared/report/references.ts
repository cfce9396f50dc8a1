import { listOf } from "../wording";
import { latexText } from "./latex-text";
import type { Reference } from "./tree";

/** A reference for people, in three pieces, of which the middle one is set in italics. */
export interface Citation {
  readonly before: string;
  readonly source: string;
  readonly after: string;
}

const sentence = (text: string): string => (/[.?!]$/.test(text) ? text : `${text}.`);

/** "Butler, Ronald W." becomes "Butler, R. W." */
function withInitials(author: string): string {
  const [surname, given] = author.split(/,\s*/);
  return given ? `${surname}, ${given.replace(/(\p{Lu})[\p{L}.]*?(?=[\s-]|\p{Lu}\.|$)/gu, "$1.")}` : surname;
}

export function citation(reference: Reference): Citation {
  const { authors, year, title, journal, institution, publisher, volume, number, pages, doi } = reference;
  const opening = `${listOf(authors.map(withInitials))} (${year}). `;
  const link = doi ? ` doi:${doi}` : "";
  if (journal) {
    const issue = `${volume ? ` ${volume}` : ""}${number ? `(${number})` : ""}`;
    const range = pages ? `, ${pages.replace(/-+/, "–")}` : "";
    return { before: `${opening}${sentence(title)} `, source: journal, after: `${issue}${range}.${link}` };
  }
  const issuer = publisher ?? (institution && `Working paper${number ? ` ${number}` : ""}, ${institution}`);
  return { before: opening, source: sentence(title), after: `${issuer ? ` ${sentence(issuer)}` : ""}${link}` };
}

export function referenceText(reference: Reference): string {
  const { before, source, after } = citation(reference);
  return before + source + after;
}

/** Each work once, in the order of a list of references. */
export function sortedReferences(references: readonly Reference[]): Reference[] {
  const distinct = new Map(references.map((reference) => [reference.key, reference]));
  const order = ({ authors, year }: Reference): string =>
    `${authors.map((name) => name.split(",")[0]).join(" ")} ${year}`;
  return [...distinct.values()].sort((a, b) => order(a).localeCompare(order(b), "en"));
}

function bibtexEntry(reference: Reference): string {
  const { key, authors, year, title, journal, institution, publisher, volume, number, pages, doi } = reference;
  const kind = journal ? "article" : publisher ? "book" : institution ? "techreport" : "misc";
  const texts = Object.entries({ journal, institution, publisher, volume, number });
  const fields = [
    ["author", authors.map(latexText).join(" and ")],
    // The second pair of braces keeps the capitals of names and acronyms.
    ["title", `{${latexText(title)}}`],
    ["year", String(year)],
    ...texts.map(([name, text]) => [name, text && latexText(text)]),
    ["pages", pages?.replace(/[-–]+/, "--")],
    ["doi", doi],
  ];
  const lines = fields.filter(([, value]) => value).map(([name, value]) => `  ${name} = {${value}}`);
  return `@${kind}{${key},\n${lines.join(",\n")}\n}\n`;
}

export const bibtex = (references: readonly Reference[]): string =>
  sortedReferences(references).map(bibtexEntry).join("\n");
