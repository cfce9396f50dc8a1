import { SaxesParser } from "saxes";
import { damaged } from "./limits";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags are named without their namespace prefix; attributes keep theirs. */
export interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
  /** Ends the walk early. */
  done?(): boolean;
}

const MOST_DEPTH = 100;
const LONGEST_NODE = 1 << 24;

/** Walks through a document as its pieces arrive. Entities that it declares are never expanded or fetched. */
export async function walkXml(
  pieces: AsyncIterable<string> | Iterable<string>,
  kind: string,
  visitor: XmlVisitor,
): Promise<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  let sinceTag = 0;
  parser.on("error", () => {
    throw damaged(kind, "its XML is broken");
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MOST_DEPTH) throw damaged(kind, "its XML is nested too deeply");
    sinceTag = 0;
    visitor.open?.(local(name), attributes);
  });
  parser.on("text", (text) => visitor.text?.(text));
  parser.on("cdata", (text) => visitor.text?.(text));
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close?.(local(name));
  });
  for await (const piece of pieces) {
    if ((sinceTag += piece.length) > LONGEST_NODE) throw damaged(kind, "one of its entries has no end");
    parser.write(piece);
    if (visitor.done?.()) return;
  }
  parser.close();
}
