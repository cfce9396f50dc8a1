import { latexText } from "../../shared/report/latex-text";
import { citation } from "../../shared/report/references";
import { needs, TABLE_PACKAGES, tableLatex } from "../../shared/report/table-latex";
import type { Reference, Setting } from "../../shared/report/tree";
import { VERSION } from "../../shared/version";
import { drawInPages, sizeOnPage, type Drawing } from "./drawing";
import { chartsOf, partsOf, type ChartItem, type Outline, type Part } from "./outline";

const PACKAGES = `${TABLE_PACKAGES},graphicx`;

/** Ends the page here if little of it is left, since a long table may leave its heading behind. */
const ROOM_UNDER_HEADING = "\\par\\vskip0pt plus12\\baselineskip\\penalty-200\\vskip0pt plus-12\\baselineskip";

export interface Figure {
  readonly file: string;
  readonly title: string;
  readonly drawing: Drawing;
}

function figuresOf({ chart, stem }: ChartItem): Figure[] {
  const name = stem.normalize("NFD").replace(/[^\w-]/g, "");
  return drawInPages(chart).map((drawing, at) => ({
    file: `figures/${name}${at > 0 ? `-part-${at + 1}` : ""}.pdf`,
    title: chart.title,
    drawing,
  }));
}

/** The drawings that the LaTeX includes. */
export const latexFigures = (outline: Outline): Figure[] => chartsOf(outline).flatMap(figuresOf);

function figureLines(item: ChartItem): string[] {
  const { title, caption } = item.chart;
  return figuresOf(item).flatMap(({ file, drawing }, at, { length }) => [
    "\\begin{figure}",
    "\\centering",
    at === 0
      ? `\\caption{${latexText(title)}}\\label{fig:${file.slice("figures/".length, -".pdf".length)}}`
      : `\\addtocounter{figure}{-1}\\caption[]{${latexText(title)} (continued)}`,
    `\\includegraphics[width=${sizeOnPage(drawing, 1).width.toFixed(2)}\\linewidth]{${file}}\\par`,
    ...(caption && at === length - 1 ? [`{\\footnotesize\\raggedright ${latexText(caption)}\\par}`] : []),
    "\\end{figure}",
  ]);
}

const settingLine = ({ label, value }: Setting): string =>
  `\\noindent\\hangindent=1.5em\\textit{${latexText(label)}:} ${latexText(value)}\\par`;

function referenceLine(reference: Reference): string {
  const { before, source, after } = citation(reference);
  return `\\noindent\\hangindent=1.5em ${latexText(before)}\\emph{${latexText(source)}}${latexText(after)}\\par\\smallskip`;
}

function partLines(part: Part): string[] {
  switch (part.kind) {
    case "title":
      return [`\\section*{${latexText(part.text)}}`];
    case "heading":
      return [ROOM_UNDER_HEADING, `\\subsection*{${latexText(part.text)}}`];
    case "answer":
    case "paragraph":
      return [latexText(part.text)];
    case "warning":
      return [`\\begin{quote}\\small\\textbf{Warning.} ${latexText(part.text)}\\end{quote}`];
    case "settings":
      return ["{\\small\\raggedright", ...part.settings.map(settingLine), "}"];
    case "references":
      return ["{\\small\\raggedright", ...part.references.map(referenceLine), "}"];
    case "table":
      return [tableLatex(part.table, part.stem).trimEnd()];
    case "chart":
      return figureLines(part);
  }
}

const body = (parts: readonly Part[]): string => parts.map((part) => partLines(part).join("\n")).join("\n\n");

/** For `\input` in a paper. */
export const latexFragment = (outline: Outline): string =>
  `% Made by Parsimony ${VERSION}.\n${needs(PACKAGES)}\n\n${body(partsOf(outline))}\n`;

export function latexDocument({ title, paper, chapters }: Outline): string {
  const titlePage = [`\\title{${latexText(title)}}\\author{}\\date{}`, "\\maketitle"];
  return [
    `% Made by Parsimony ${VERSION}. Compile twice with pdflatex.`,
    `\\documentclass[11pt,${paper}paper]{article}`,
    "\\ifdefined\\Umathchar\\usepackage{fontspec}\\else\\usepackage[T1]{fontenc}\\usepackage{lmodern}\\fi",
    "\\usepackage[margin=1in]{geometry}",
    `\\usepackage{${PACKAGES}}`,
    "\\usepackage[font=small,labelfont=bf,labelsep=period,position=top,skip=6pt]{caption}",
    "\\usepackage{float}",
    "\\floatplacement{table}{H}\\floatplacement{figure}{H}",
    "\\setlength{\\emergencystretch}{3em}",
    "\\begin{document}",
    ...(chapters.length > 1 ? titlePage : []),
    "",
    chapters.map(({ parts }) => body(parts)).join("\n\n\\clearpage\n"),
    "",
    "\\end{document}",
    "",
  ].join("\n");
}
