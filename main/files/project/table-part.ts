import * as z from "zod";
import { FREQUENCIES } from "../../../shared/data/calendar";
import type { Column, Table } from "../../../shared/data/table";

const headerSchema = z.object({
  rows: z.int().min(0),
  frequency: z.enum(FREQUENCIES),
  unit: z.string().nullish(),
  columns: z.array(
    z.object({ name: z.string(), label: z.string().optional(), levels: z.array(z.string()).optional() }),
  ),
});

/**
 * A table, bit for bit: the length of a JSON header as 4 bytes, the header, the periods if it is dated, then each
 * column, as 32-bit codes if it has levels and else as 64-bit floats, then a panel's units and periods.
 * All numbers are little-endian.
 */
export function encodeTable({ rows, calendar, columns, panel }: Table): Uint8Array {
  const outlines = columns.map((column) => ({
    name: column.name,
    label: column.label,
    levels: column.type === "text" ? column.levels : undefined,
  }));
  const header = Buffer.from(
    JSON.stringify({ rows, frequency: calendar.frequency, unit: panel && panel.unit, columns: outlines }),
  );
  const arrays = [
    Uint32Array.of(header.length),
    header,
    ...(calendar.frequency === "undated" ? [] : [calendar.periods]),
    ...columns.map((column) => (column.type === "text" ? column.codes : column.values)),
    ...(panel ? [panel.units, panel.periods] : []),
  ];
  return Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)));
}

/** Throws if the bytes are not a table. */
export function decodeTable(bytes: Uint8Array): Table {
  let offset = 0;
  const take = (length: number): ArrayBuffer => {
    if (offset + length > bytes.length) throw new RangeError("The table is cut short.");
    return new Uint8Array(bytes.subarray(offset, (offset += length))).buffer;
  };
  const [headerLength] = new Uint32Array(take(4));
  const { rows, frequency, unit, columns } = headerSchema.parse(
    JSON.parse(new TextDecoder().decode(take(headerLength))),
  );
  return {
    rows,
    calendar: frequency === "undated" ? { frequency } : { frequency, periods: new Int32Array(take(4 * rows)) },
    columns: columns.map(({ levels, ...named }): Column =>
      levels
        ? { type: "text", ...named, levels, codes: new Int32Array(take(4 * rows)) }
        : { type: "number", ...named, values: new Float64Array(take(8 * rows)) },
    ),
    ...(unit !== undefined && {
      panel:
        unit === null ? null : { unit, units: new Int32Array(take(4 * rows)), periods: new Int32Array(take(4 * rows)) },
    }),
  };
}
