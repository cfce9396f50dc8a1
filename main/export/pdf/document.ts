import type { Content, Node } from "pdfmake/interfaces";
import { withBoundSigns } from "../../../shared/report/format";
import { bibtex, citation } from "../../../shared/report/references";
import { isShort } from "../../../shared/report/table-fit";
import type { Setting } from "../../../shared/report/tree";
import { VERSION } from "../../../shared/version";
import { CHART_WIDTH, continued, drawInPages, sizeOnPage, type Drawing } from "../drawing";
import { SANS } from "../fonts";
import {
  lineWidth,
  MARGIN,
  PAGES,
  type ChartItem,
  type Outline,
  type Part,
  type ReferenceList,
  type TableItem,
} from "../outline";
import { GREY, lettered, letteredSvg, print } from "./printer";
import { tableParts } from "./table";

/** A stretch of the document, and whether it must stay on one page. */
interface Piece {
  readonly content: Content[];
  readonly whole?: boolean;
}

const caption = (label: string, title: string): Content => ({
  text: [{ text: `${label}. `, bold: true }, { text: lettered(title) }],
  fontSize: 9.5,
  margin: [0, 6, 0, 4],
  headlineLevel: 1,
});

const note = (text = ""): Content => ({
  text: lettered(text),
  fontSize: 8,
  color: GREY,
  margin: [0, 5, 0, text ? 10 : 0],
});

function callOut(text: Content, bar: string, fill: string, fontSize: number): Content {
  return {
    table: { widths: ["*"], body: [[{ stack: [text], fillColor: fill, margin: [6, 5, 6, 3] }]] },
    layout: { hLineWidth: () => 0, vLineWidth: (line) => (line === 0 ? 2 : 0), vLineColor: bar },
    fontSize,
    margin: [0, 0, 0, 7],
  };
}

function tablePieces({ table, label }: TableItem, width: number): Piece[] {
  const notes = (isLast: boolean): Content => note(isLast ? table.notes?.join(" ") : "");
  return tableParts(table, width, notes).map((part, at) => ({
    content: [caption(continued(label, at), table.title), part],
    whole: isShort(table),
  }));
}

function chartPieces({ chart, label }: ChartItem, width: number): Piece[] {
  return drawInPages(chart).map((drawing, at, { length }) => ({
    content: [
      caption(continued(label, at), chart.title),
      { svg: letteredSvg(drawing.svg), ...sizeOnPage(drawing, width), alignment: "center" },
      note(at === length - 1 ? chart.caption : ""),
    ],
    whole: true,
  }));
}

function settingsList(settings: readonly Setting[], width: number): Content {
  const body = settings.map(({ label, value }) => [{ text: lettered(label), color: GREY }, { text: lettered(value) }]);
  const table = { widths: [0.28 * width, 0.72 * width - 8], dontBreakRows: true, body };
  return { table, layout: "noBorders", fontSize: 8.5, lineHeight: 0.95 };
}

function referenceList({ references, withBibtex }: ReferenceList): Content[] {
  const hanging = (text: Content, fontSize: number): Content => ({
    text,
    fontSize,
    leadingIndent: -14,
    margin: [14, 0, 0, 3],
    lineHeight: 1.1,
  });
  const works = references.map(citation).map(({ before, source, after }) => {
    const text = [{ text: lettered(before) }, { text: lettered(source), italics: true }, { text: lettered(after) }];
    return hanging(text, 9);
  });
  if (!withBibtex) return works;
  const entries = references.map((reference) => {
    const entry = bibtex([reference]).replace(/\s+/g, " ");
    return hanging({ text: entry, font: SANS.name, color: GREY }, 6.5);
  });
  const heading: Content = { text: "BibTeX", bold: true, fontSize: 8, color: GREY, margin: [0, 6, 0, 2] };
  return [...works, { stack: [heading, ...entries], unbreakable: true }];
}

function piecesOf(part: Part, width: number): Piece[] {
  const flowing = (...content: Content[]): Piece[] => [{ content }];
  switch (part.kind) {
    case "title":
      return flowing({ text: lettered(part.text), fontSize: 17, bold: true, lineHeight: 1.05, margin: [0, 0, 0, 12] });
    case "answer":
      return flowing(callOut({ text: lettered(withBoundSigns(part.text)) }, "#0b5fa5", "#f1f5fa", 11));
    case "warning":
      return flowing(
        callOut({ text: [{ text: "Warning. ", bold: true }, { text: lettered(part.text) }] }, "#c77d00", "#fdf6e9", 9),
      );
    case "heading":
      return flowing({ text: lettered(part.text), fontSize: 12, bold: true, margin: [0, 12, 0, 4], headlineLevel: 1 });
    case "paragraph":
      return [{ content: [{ text: lettered(withBoundSigns(part.text)), margin: [0, 0, 0, 6] }], whole: true }];
    case "settings":
      return [{ content: [settingsList(part.settings, width)], whole: true }];
    case "references":
      return flowing(...referenceList(part));
    case "table":
      return tablePieces(part, width);
    case "chart":
      return chartPieces(part, width);
  }
}

/** A heading goes wherever the paragraph, chart or short table under it goes. */
function chapterContent(parts: readonly Part[], width: number): Content[] {
  const content: Content[] = [];
  parts.forEach((part, at) => {
    piecesOf(part, width).forEach((piece, place) => {
      const heading = piece.whole && place === 0 && parts[at - 1]?.kind === "heading" ? content.splice(-1) : [];
      if (!piece.whole) content.push(...piece.content);
      else content.push({ stack: [...heading, ...piece.content].map(settled), unbreakable: true });
    });
  });
  return content;
}

const settled = (content: Content): Content => ({ ...(content as object), headlineLevel: undefined }) as Content;

/** Whether a heading or caption has too little room under it for the start of what it heads. */
const isStranded = ({ headlineLevel, startPosition }: Node): boolean =>
  headlineLevel === 1 && startPosition.verticalRatio > 0.78;

function contents({ title, chapters }: Outline): Content[] {
  const entries = chapters.map((chapter, at): Content => {
    const link = { bold: true, linkToDestination: `chapter-${at}` };
    const page = { pageReference: `chapter-${at}`, width: 30, alignment: "right" } as const;
    const answer: Content = { text: lettered(chapter.answer), fontSize: 9, color: GREY, margin: [0, 1, 30, 10] };
    return { stack: [{ columns: [{ text: lettered(chapter.title), ...link }, page] }, answer], unbreakable: true };
  });
  return [{ text: lettered(title), fontSize: 22, bold: true, margin: [0, 30, 0, 24] }, ...entries];
}

export function reportPdf(outline: Outline): Promise<Uint8Array> {
  const { title, paper, chapters } = outline;
  const several = chapters.length > 1;
  const body = chapters.flatMap(({ parts }, at) => {
    const [first, ...rest] = chapterContent(parts, lineWidth(paper));
    return [several ? ({ ...(first as object), id: `chapter-${at}`, pageBreak: "before" } as Content) : first, ...rest];
  });
  return print(title, {
    pageSize: PAGES[paper],
    pageMargins: [MARGIN, MARGIN - 16, MARGIN, MARGIN - 12],
    content: [...(several ? contents(outline) : []), ...body],
    pageBreakBefore: isStranded,
    footer: (page, pages) => ({
      columns: [`Parsimony ${VERSION}`, { text: `Page ${page} of ${pages}`, alignment: "right" }],
      fontSize: 8,
      color: GREY,
      margin: [MARGIN, 20, MARGIN, 0],
    }),
  });
}

/** One drawing on a page of its own size, to include in a paper. */
export function drawingPdf(title: string, { svg, height }: Drawing): Promise<Uint8Array> {
  const points = 0.75;
  const size = { width: points * CHART_WIDTH, height: points * height };
  // pdfmake turns a page to suit its orientation, which is portrait unless it is told.
  const pageOrientation = size.width > size.height ? "landscape" : "portrait";
  const content = { svg: letteredSvg(svg), ...size, absolutePosition: { x: 0, y: 0 } };
  return print(title, { pageSize: size, pageOrientation, pageMargins: 0, content });
}
