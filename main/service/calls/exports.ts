import path from "node:path";
import { settingsOf } from "../../../shared/data/settings";
import { InputError } from "../../../shared/input-error";
import { isModelText } from "../../../shared/model-file/companions";
import { freeName } from "../../../shared/project/edit";
import { companionsOf } from "../../../shared/project/model-files";
import type { AnalysisEntry, DatasetEntry } from "../../../shared/project/project";
import { requestFor } from "../../../shared/project/request";
import type { Delivery } from "../../../shared/protocol/bridge";
import type { ExportedFile, ExportFormat } from "../../../shared/report/export-request";
import type { Report } from "../../../shared/report/tree";
import type { Study } from "../../../shared/study/study";
import { fileStem } from "../../../shared/wording";
import { modelFileBytes } from "../../files/model-file";
import { held } from "../../files/project/parts";
import type { Document } from "../document";
import type { Handlers, Session } from "../session";

type NamedBytes = readonly [name: string, bytes: Uint8Array];

const OUT_OF_DATE = {
  code: "out-of-date",
  message: "The settings or data were changed after this report was made. It shows the earlier ones, as listed below.",
};

/** A name from a project, which may be anyone's, as that of a file in no folder. */
const plainName = (name: string): string => name.replace(/.*[/\\]/, "").replace(/^\.*$/, "file");

function reportOf(document: Document, entry: AnalysisEntry): Report {
  const { report } = held(document.finished, document.reports[entry.id].hash);
  const warnings = document.isOutOfDate(entry) ? [OUT_OF_DATE, ...report.warnings] : report.warnings;
  return { ...report, title: entry.title, warnings, style: entry.style };
}

/** An analysis as a study, with the very files that it was given. */
function studyFiles(document: Document, entry: AnalysisEntry): NamedBytes[] {
  const { title, seed, analysis, files, data: given } = requestFor(document.project, entry);
  const dataset = document.project.datasets.find(({ id }) => id === entry.dataset);
  // Downloads often share a name, and two sheets of one workbook share a file.
  const names = new Map<string, string>();
  const nameOf = ({ name, hash }: DatasetEntry["source"]): string => {
    if (!names.has(hash)) names.set(hash, freeName(plainName(name), [...names.values()], path.extname(name)));
    return held(names, hash);
  };
  const data = dataset && {
    file: nameOf(dataset.source),
    ...dataset.options,
    join: dataset.joins?.map(({ source, prefix, aggregate, options }) => ({
      file: nameOf(source),
      prefix,
      aggregate,
      ...options,
    })),
    ...settingsOf(given ?? {}),
    filter: entry.filter,
  };
  const study: Study = { version: 1, title, seed, data, analysis, report: entry.style };
  return [
    [`${fileStem(title)}.study.json`, Buffer.from(`${JSON.stringify(study, null, 2)}\n`)],
    ...[...names].map(([hash, name]) => [name, held(document.sources, hash)] as const),
    ...Object.entries(files).map(([name, text]) => [plainName(name), modelFileBytes(name, text)] as const),
  ];
}

/** One file goes as itself, under `stem`; several go as one archive. */
async function deliver(session: Session, stem: string, files: readonly NamedBytes[]): Promise<Delivery | null> {
  const delivery = await (files.length === 1
    ? session.host.deliver(stem + path.extname(files[0][0]), () => Promise.resolve(files[0][1]))
    : session.host.deliver(`${stem}.zip`, () => session.errands.run("zip", files)));
  return delivery && { name: delivery.name, download: delivery.download };
}

/** One table or chart of a report, if it has that format. */
async function itemAs(
  session: Session,
  analysis: string,
  item: string,
  format: ExportFormat,
): Promise<ExportedFile | undefined> {
  const { document } = session;
  const entry = document.find("analyses", analysis);
  const reports = document.reports[analysis] ? [reportOf(document, entry)] : [];
  return (await session.errands.run("export", { title: entry.title, reports, format, paper: "a4", item }))[0];
}

export function exportCalls(
  session: Session,
): Handlers<"exportReport" | "chartPicture" | "keptSeries" | "exportStudy" | "exportModel"> {
  return {
    async exportReport({ analysis, format, paper, item, forPaper }) {
      const { document } = session;
      const entries = document.project.analyses.filter(({ id }) => (analysis ?? id) === id && document.reports[id]);
      if (entries.length === 0) throw new InputError("There is no report to export yet. Run an analysis first.");
      const reports = entries.map((entry) => reportOf(document, entry));
      const title = analysis ? reports[0].title : path.basename(document.place?.name ?? "Project", ".parsimony");
      const files = await session.errands.run("export", { title, reports, format, paper, item, forPaper });
      if (files.length === 0) throw new InputError("The report has nothing in that format. Choose another.");
      const named = files.map(({ name, bytes }) => [name, bytes] as const);
      return deliver(session, fileStem(item ? `${title} ${item}` : title), named);
    },
    async chartPicture({ analysis, item }) {
      const picture = await itemAs(session, analysis, item, "png");
      if (!picture) throw new InputError("That is a table. Choose a chart to copy as a picture.");
      return Buffer.from(picture.bytes).toString("base64");
    },
    async keptSeries({ analysis, item }) {
      const table = await itemAs(session, analysis, item, "csv");
      if (!table) throw new InputError("That is a chart. Choose a table to add as a data set.");
      return session.picked.grant({ name: path.basename(table.name), bytes: table.bytes });
    },
    exportStudy({ analysis }) {
      const entry = session.document.find("analyses", analysis);
      return deliver(session, `${fileStem(entry.title)}.study`, studyFiles(session.document, entry));
    },
    exportModel({ model }) {
      const entry = session.document.find("models", model);
      const all = [entry, ...(isModelText(entry.name) ? companionsOf(session.document.project.models, [entry]) : [])];
      const files = all.map(({ name, text }) => [plainName(name), modelFileBytes(name, text)] as const);
      return deliver(session, path.parse(files[0][0]).name, files);
    },
  };
}
