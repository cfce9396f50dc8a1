// A message of about 1 GB can end a utility process, and a project may be twice that. So the bulk goes ahead in pieces.
import { MEGABYTE } from "../files/disk";

const PIECE_BYTES = 4 * MEGABYTE;
/** What an item of a list is reckoned to take beside its characters. */
const ITEM_BYTES = 16;

type Numbers = Uint8Array | Int32Array | Float64Array;
type Bulk = Numbers | unknown[];
/** Keys of objects, lists and maps, from the top of a message. */
type Path = readonly unknown[];

interface Piece {
  readonly type: "piece";
  readonly path: Path;
  readonly length: number;
  readonly start: number;
  readonly part: Bulk;
}

const isCell = (value: unknown): boolean => typeof value !== "object" || value === null;

/** Of texts or numbers, or of rows of them. */
const isLongList = (value: unknown): value is unknown[] =>
  Array.isArray(value) &&
  value.length > 1000 &&
  value.every((item) => (Array.isArray(item) ? item.every(isCell) : isCell(item)));

/** A copy of a value with null for each typed array and long list, which are handed to `take`. */
function hollowed(value: unknown, path: Path, take: (bulk: Bulk, path: Path) => void): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (ArrayBuffer.isView(value) || isLongList(value)) {
    take(value as Bulk, path);
    return null;
  }
  const inner = (item: unknown, key: unknown): unknown =>
    typeof item === "object" ? hollowed(item, [...path, key], take) : item;
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Map)
    return new Map([...value].map(([key, item]) => [key, typeof key === "object" ? item : inner(item, key)]));
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item, key)]));
}

function bytesOf(value: unknown): number {
  // A view is sent with all of the buffer under it.
  if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
  if (Array.isArray(value)) return value.reduce<number>((total, item) => total + bytesOf(item), ITEM_BYTES);
  return ITEM_BYTES + (typeof value === "string" ? 2 * value.length : 0);
}

const blank = (like: Bulk, length: number): Bulk =>
  Array.isArray(like)
    ? []
    : like instanceof Uint8Array
      ? new Uint8Array(length)
      : new (like.constructor as Float64ArrayConstructor)(length);

function place(part: Bulk, into: Bulk, start: number): Bulk {
  if (Array.isArray(into)) for (const item of part) into.push(item);
  else into.set(part as Numbers, start);
  return into;
}

/** Posts a message, and first its bulk if it has much. Only a job and its outcome can hold a project. */
export function postInPieces(message: { readonly type: string }, post: (message: unknown) => void): void {
  if (message.type !== "job" && message.type !== "done") return post(message);
  const bulks: [Bulk, Path][] = [];
  const rest = hollowed(message, [], (bulk, path) => bulks.push([bulk, path]));
  if (bulks.reduce((total, [bulk]) => total + bytesOf(bulk), 0) <= PIECE_BYTES) return post(message);
  for (const [bulk, path] of bulks) {
    const { length } = bulk;
    const each = Array.isArray(bulk) ? bytesOf(bulk) / length : bulk.BYTES_PER_ELEMENT;
    const step = Math.ceil(PIECE_BYTES / each);
    for (let start = 0; start === 0 || start < length; start += step) {
      const stretch = Array.isArray(bulk) ? bulk.slice(start, start + step) : bulk.subarray(start, start + step);
      post({
        type: "piece",
        path,
        length,
        start,
        part: place(stretch, blank(bulk, stretch.length), 0),
      } satisfies Piece);
    }
  }
  post(rest);
}

/** A listener for what `postInPieces` posts, which hands on whole messages. */
export function fromPieces<Message>(receive: (message: Message) => void): (posted: unknown) => void {
  const bulks: [Bulk, Path][] = [];
  return (posted) => {
    const piece = posted as Piece;
    if (piece.type === "piece") {
      if (piece.start === 0) bulks.push([blank(piece.part, piece.length), piece.path]);
      return void place(piece.part, bulks[bulks.length - 1][0], piece.start);
    }
    for (const [bulk, path] of bulks.splice(0)) {
      const holder = path
        .slice(0, -1)
        .reduce((at, key) => (at instanceof Map ? at.get(key) : Object(at)[key as string]), posted);
      if (holder instanceof Map) holder.set(path.at(-1), bulk);
      else Object(holder)[path.at(-1) as string] = bulk;
    }
    receive(posted as Message);
  };
}
