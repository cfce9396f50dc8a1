import { initWasm, Resvg } from "@resvg/resvg-wasm";
import wasm from "@resvg/resvg-wasm/index_bg.wasm";
import type { Drawing } from "./drawing";
import { FONT_FILES } from "./fonts";

/** Across a page, this gives a little over 300 dots an inch. */
const ZOOM = 3;

let ready: Promise<void> | undefined;

export async function drawingPng({ svg }: Drawing): Promise<Uint8Array> {
  await (ready ??= initWasm(wasm));
  const font = { fontBuffers: [FONT_FILES.sans, FONT_FILES.sansBold] };
  const renderer = new Resvg(svg, { font, background: "white", fitTo: { mode: "zoom", value: ZOOM } });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}
