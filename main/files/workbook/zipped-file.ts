import { InputError } from "../../../shared/input-error";
import { FILE_KINDS } from "../../../shared/protocol/bridge";
import { quoted } from "../../../shared/wording";
import { DATA_LIMITS, refuseBeyond } from "../reading/limits";
import { someOf, type Reading } from "../reading/reading";
import { Archive } from "../reading/zip";

/** What marks an archive as one document, which is a workbook or is refused as not being one. */
const DOCUMENT_PARTS = ["[Content_Types].xml", "content.xml", "xl/workbook.xml", "data.bin"];
/** Publishers pack these beside the data. */
const ABOUT_THE_DATA = /meta[-_ ]?data|read[-_ ]?me|licen[cs]e|code[-_ ]?book|(?:^|[^a-z])(?:foot)?notes?\./i;

const baseName = (path: string): string => path.replace(/.*\//, "");

function isDataFile(path: string): boolean {
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase();
  return extension !== "zip" && FILE_KINDS.data.extensions.some((known) => known.toLowerCase() === extension);
}

/** The data file in a zip archive; null if the archive is itself a document. */
export async function zippedFile(bytes: Buffer, reading: Reading): Promise<{ name: string; bytes: Buffer } | null> {
  const archive = new Archive(bytes);
  if (DOCUMENT_PARTS.some((part) => archive.has(part))) return null;
  const all = archive
    .names()
    .filter((path) => !/^__MACOSX\/|(?:^|\/)(?:\.|~\$)/.test(path))
    .sort();
  const readable = all.length === 1 ? all : all.filter(isDataFile);
  const data = readable.filter((path) => !ABOUT_THE_DATA.test(baseName(path)));
  const files = data.length > 0 ? data : readable;
  if (files.length === 0) {
    const found = all.length > 0 ? `only ${someOf(all.map(quoted))}` : "nothing";
    throw new InputError(
      `This zip archive holds no data file, but ${found}. Unpack it and open the file that you mean.`,
    );
  }
  refuseBeyond(DATA_LIMITS.sheets, files.length, "data files");
  const path = files[reading.chooseTable(files, `The archive holds ${files.length} data files.`)];
  const others = all.filter((other) => !files.includes(other)).map(quoted);
  reading.note(`${quoted(path)} was read from the archive${others.length > 0 ? `, and not ${someOf(others)}` : ""}.`);
  return { name: baseName(path), bytes: await archive.bytesOf(path) };
}
