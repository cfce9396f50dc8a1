import { bibtex, citation } from "../../shared/report/references";
import { escapeMarkup, htmlText as escape, tableElement } from "../../shared/report/table-html";
import { VERSION } from "../../shared/version";
import { draw } from "./drawing";
import type { Outline, Part, ReferenceList } from "./outline";

const STYLE = `
body { max-width: 50rem; margin: 3rem auto; padding: 0 1rem; color: #16191e; background: #fff;
  font: 1.05rem/1.5 Charter, Cambria, Georgia, "DejaVu Serif Condensed", serif; overflow-wrap: break-word; }
h1 { font-size: 1.7rem; line-height: 1.2; }
h2 { font-size: 1.2rem; margin: 2rem 0 0.5rem; break-after: avoid; }
a { color: #0b5fa5; }
article + article, nav + article { margin-top: 4rem; break-before: page; }
.answer, .warning { padding: 0.7rem 1rem; border-left: 3px solid #0b5fa5; background: #f1f5fa; }
.warning { border-color: #c77d00; background: #fdf6e9; font-size: 0.92rem; }
figure { margin: 1rem 0 1.8rem; }
figcaption { margin-bottom: 0.4rem; font-size: 0.97rem; break-after: avoid; }
svg { width: 100%; height: auto; break-inside: avoid; }
.scroll { overflow-x: auto; }
table { min-width: 60%; font-size: 0.95rem; line-height: 1.3; font-variant-numeric: lining-nums tabular-nums; }
tr { break-inside: avoid; }
.note, footer, dt, details { color: #555b66; }
.note, footer, details { font-size: 0.85rem; }
.note { margin: 0.5rem 0 0; }
dl { display: grid; grid-template-columns: 28% 1fr; gap: 0.15rem 1rem; font-size: 0.92rem; }
dd { margin: 0; min-width: 0; }
.reference { margin: 0.3rem 0 0.3rem 1.5rem; text-indent: -1.5rem; font-size: 0.92rem; }
pre { white-space: pre-wrap; }
footer { margin-top: 3rem; }
@media print { body { margin: 0; max-width: none; font-size: 10pt; } .scroll { overflow: visible; } }
`;

function figure(label: string, title: string, content: string, note: string | undefined): string {
  const caption = `<figcaption><b>${label}.</b> ${escape(title)}</figcaption>`;
  return `<figure>${caption}\n${content}\n${note ? `<p class="note">${escape(note)}</p>` : ""}</figure>`;
}

function referenceList({ references, withBibtex }: ReferenceList): string {
  const works = references
    .map(citation)
    .map(
      ({ before, source, after }) =>
        `<p class="reference">${escape(before)}<i>${escape(source)}</i>${escape(after)}</p>`,
    );
  if (!withBibtex) return works.join("\n");
  return [...works, `<details><summary>BibTeX</summary><pre>${escape(bibtex(references))}</pre></details>`].join("\n");
}

function partHtml(part: Part): string {
  switch (part.kind) {
    case "title":
      return `<h1>${escape(part.text)}</h1>`;
    case "heading":
      return `<h2>${escape(part.text)}</h2>`;
    case "answer":
      return `<p class="answer">${escape(part.text)}</p>`;
    case "warning":
      return `<p class="warning"><b>Warning.</b> ${escape(part.text)}</p>`;
    case "paragraph":
      return `<p>${escape(part.text)}</p>`;
    case "settings":
      return `<dl>${part.settings.map(({ label, value }) => `<dt>${escape(label)}</dt><dd>${escape(value)}</dd>`).join("\n")}</dl>`;
    case "references":
      return referenceList(part);
    case "table": {
      const table = `<div class="scroll" tabindex="0">${tableElement(part.table)}</div>`;
      return figure(part.label, part.table.title, table, part.table.notes?.join(" "));
    }
    case "chart":
      return figure(part.label, part.chart.title, draw(part.chart, part.label).svg, part.chart.caption);
  }
}

/** One file that needs no other, runs no script and may fetch nothing. */
export function reportHtml({ title, paper, chapters }: Outline): string {
  const links = chapters.map((chapter, at) => `<li><a href="#report-${at + 1}">${escape(chapter.title)}</a></li>`);
  const articles = chapters.map(
    ({ parts }, at) => `<article id="report-${at + 1}">\n${parts.map(partHtml).join("\n")}\n</article>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}@page { size: ${paper}; margin: 1in; }</style>
</head>
<body>
<main>
${chapters.length > 1 ? `<nav><h1>${escape(title)}</h1><ol>${links.join("")}</ol></nav>` : ""}
${articles.join("\n")}
</main>
<footer>Parsimony ${VERSION}</footer>
</body>
</html>
`;
}
