import { damaged } from "../reading/limits";

const LAST_SECTOR = 0xfffffffa;
const SMALL_STREAM = 4096;
const SMALL_SECTOR = 64;
const ENTRY_SIZE = 128;

const broken = (): Error => damaged("workbook", "its parts do not fit together");

/** The sectors of one stream, joined. `table` gives each sector's successor. */
function follow(first: number, table: Buffer, sectors: Buffer, size: number): Buffer {
  const pieces: Buffer[] = [];
  for (let sector = first; sector < LAST_SECTOR; sector = table.readUInt32LE(4 * sector)) {
    // A chain longer than the file runs in a circle.
    if (Math.max(sector, pieces.length) * size >= sectors.length) throw broken();
    pieces.push(sectors.subarray(sector * size, (sector + 1) * size));
  }
  return Buffer.concat(pieces);
}

/** The table of successors, whose own sectors are listed in the header and then in a chain of further lists. */
function sectorTable(bytes: Buffer, sectors: Buffer, size: number): Buffer {
  const count = bytes.readUInt32LE(44);
  if (count * size > sectors.length) throw broken();
  const sectorAt = (sector: number): Buffer => sectors.subarray(sector * size, (sector + 1) * size);
  const pieces: Buffer[] = [];
  let [list, next] = [bytes.subarray(76, 512), bytes.readUInt32LE(68)];
  for (let at = 0; pieces.length < count; at += 4) {
    if (at === list.length)
      [list, next, at] = [sectorAt(next).subarray(0, -4), sectorAt(next).readUInt32LE(size - 4), 0];
    pieces.push(sectorAt(list.readUInt32LE(at)));
  }
  return Buffer.concat(pieces);
}

/** A stream of an OLE compound file by its name, or null if there is none. A damaged file may raise a `RangeError`. */
export function compoundStream(bytes: Buffer, name: RegExp): Buffer | null {
  const size = bytes.readUInt16LE(30) === 12 ? 4096 : 512;
  const sectors = bytes.subarray(size);
  const table = sectorTable(bytes, sectors, size);
  const large = (first: number): Buffer => follow(first, table, sectors, size);
  const directory = large(bytes.readUInt32LE(48));
  for (let at = 0; at < directory.length; at += ENTRY_SIZE) {
    if (!name.test(directory.toString("utf16le", at, at + 64).split("\0")[0])) continue;
    const [first, length] = [directory.readUInt32LE(at + 116), directory.readUInt32LE(at + 120)];
    // Small streams share the stream of the root entry, and have a table of their own.
    const stream =
      length >= SMALL_STREAM
        ? large(first)
        : follow(first, large(bytes.readUInt32LE(60)), large(directory.readUInt32LE(116)), SMALL_SECTOR);
    if (stream.length < length) throw broken();
    return stream.subarray(0, length);
  }
  return null;
}
