import {
  AlignmentType,
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  ShadingType,
  SimpleField,
  Tab,
  TextRun,
  type IParagraphStyleOptions,
  type IStylesOptions,
  type Table,
} from "docx";
import { bibtex, citation } from "../../../shared/report/references";
import { VERSION } from "../../../shared/version";
import { continued, drawInPages, sizeOnPage } from "../drawing";
import { lineWidth, MARGIN, PAGES, type ChartItem, type Outline, type Part, type ReferenceList } from "../outline";
import { drawingPng } from "../png";
import { GREY, tableParts, twips } from "./table";
import { runs } from "./text";

const spacing = (before: number, after: number): { before: number; after: number } => ({
  before: twips(before),
  after: twips(after),
});
const hanging = (points: number): { left: number; hanging: number } => ({
  left: twips(points),
  hanging: twips(points),
});

function style(
  name: string,
  size: number,
  paragraph: IParagraphStyleOptions["paragraph"],
  color?: string,
): IParagraphStyleOptions {
  return { id: name.replace(" ", ""), name, quickFormat: true, run: { size: 2 * size, color }, paragraph };
}

const callOut = (color: string, fill: string): IParagraphStyleOptions["paragraph"] => ({
  spacing: spacing(4, 8),
  indent: { left: twips(8) },
  border: { left: { style: BorderStyle.SINGLE, size: 18, color, space: 6 } },
  shading: { type: ShadingType.CLEAR, fill },
});

const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: "Times New Roman", size: 22 }, paragraph: { spacing: spacing(0, 6) } },
    title: { run: { size: 44, bold: true }, paragraph: { spacing: spacing(24, 18) } },
    heading1: {
      run: { size: 34, bold: true },
      paragraph: { spacing: spacing(0, 10), keepNext: true, outlineLevel: 0 },
    },
    heading2: {
      run: { size: 26, bold: true },
      paragraph: { spacing: spacing(14, 4), keepNext: true, outlineLevel: 1 },
    },
  },
  paragraphStyles: [
    style("Answer", 12, callOut("0B5FA5", "F1F5FA")),
    style("Warning", 10, callOut("C77D00", "FDF6E9")),
    style("Caption", 10.5, { spacing: spacing(8, 4), keepNext: true }),
    style("Table Text", 9.5, { spacing: spacing(1.5, 1.5) }),
    style("Note", 9, { spacing: spacing(4, 10) }, GREY),
    style("Setting", 10, { spacing: spacing(0, 2), indent: hanging(130), leftTabStop: twips(130) }),
    style("Bibliography", 10, { spacing: spacing(0, 3), indent: hanging(14) }),
    style("BibTeX", 8, { spacing: spacing(3, 0), indent: hanging(14) }, GREY),
  ],
};

const bold = (text: string): TextRun => new TextRun({ text, bold: true });

/** The number is a field, so that Word counts it with the tables or figures of the paper it is pasted into. */
function caption(label: string, piece: number, title: string): Paragraph {
  const [kind, number] = label.split(" ");
  const lead =
    piece > 0
      ? [new TextRun(continued(label, piece))]
      : [new TextRun(`${kind} `), new SimpleField(`SEQ ${kind} \\* ARABIC`, number)];
  return new Paragraph({ style: "Caption", children: [...lead, ...runs(`. ${title}`)] });
}

async function figure({ chart, label }: ChartItem, width: number): Promise<Paragraph[]> {
  const paragraphs: Paragraph[] = [];
  for (const [piece, drawing] of drawInPages(chart).entries()) {
    // An image is sized in pixels, of which there are 96 to the inch.
    const transformation = sizeOnPage(drawing, (width * 96) / 72);
    const altText = { name: label, title: chart.title, description: chart.caption ?? chart.title };
    const image = new ImageRun({ type: "png", data: await drawingPng(drawing), transformation, altText });
    paragraphs.push(
      caption(label, piece, chart.title),
      new Paragraph({
        children: [image],
        alignment: AlignmentType.CENTER,
        keepNext: Boolean(chart.caption),
        spacing: spacing(0, 0),
      }),
    );
  }
  return chart.caption ? [...paragraphs, new Paragraph({ style: "Note", children: runs(chart.caption) })] : paragraphs;
}

function referenceList({ references, withBibtex }: ReferenceList): Paragraph[] {
  const works = references.map(citation).map(({ before, source, after }) => {
    const children = [new TextRun(before), new TextRun({ text: source, italics: true }), new TextRun(after)];
    return new Paragraph({ style: "Bibliography", children });
  });
  if (!withBibtex) return works;
  const entries = references.map((one) => new Paragraph({ style: "BibTeX", text: bibtex([one]).replace(/\s+/g, " ") }));
  return [...works, new Paragraph({ style: "BibTeX", children: [bold("BibTeX")], keepNext: true }), ...entries];
}

async function partContent(part: Part, width: number, newPage: boolean): Promise<(Paragraph | Table)[]> {
  switch (part.kind) {
    case "title":
      return [new Paragraph({ text: part.text, heading: HeadingLevel.HEADING_1, pageBreakBefore: newPage })];
    case "heading":
      return [new Paragraph({ text: part.text, heading: HeadingLevel.HEADING_2 })];
    case "answer":
      return [new Paragraph({ children: runs(part.text), style: "Answer" })];
    case "warning":
      return [new Paragraph({ children: [bold("Warning. "), ...runs(part.text)], style: "Warning" })];
    case "paragraph":
      return [new Paragraph({ children: runs(part.text) })];
    case "settings":
      return part.settings.map(({ label, value }) => {
        const children = [
          new TextRun({ text: label, color: GREY }),
          new TextRun({ children: [new Tab()] }),
          ...runs(value),
        ];
        return new Paragraph({ style: "Setting", children });
      });
    case "references":
      return referenceList(part);
    case "table":
      return [
        ...tableParts(part.table, width).flatMap((table, piece) => [
          caption(part.label, piece, part.table.title),
          table,
        ]),
        new Paragraph({ style: "Note", children: runs(part.table.notes?.join(" ")) }),
      ];
    case "chart":
      return figure(part, width);
  }
}

export async function reportDocx({ title, paper, chapters }: Outline): Promise<Uint8Array> {
  const children: (Paragraph | Table)[] =
    chapters.length > 1 ? [new Paragraph({ text: title, heading: HeadingLevel.TITLE })] : [];
  for (const [at, { parts }] of chapters.entries()) {
    for (const part of parts) children.push(...(await partContent(part, lineWidth(paper), at > 0)));
  }
  const pageNumber = new TextRun({ children: ["Page ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES] });
  const footer = new Footer({
    children: [new Paragraph({ style: "Note", alignment: AlignmentType.RIGHT, children: [pageNumber] })],
  });
  const edge = twips(MARGIN);
  const page = {
    size: { width: twips(PAGES[paper].width), height: twips(PAGES[paper].height) },
    margin: { top: edge, right: edge, bottom: edge, left: edge },
  };
  const creator = `Parsimony ${VERSION}`;
  const sections = [{ properties: { page }, footers: { default: footer }, children }];
  return Packer.toBuffer(new Document({ title, creator, lastModifiedBy: creator, styles: STYLES, sections }));
}
