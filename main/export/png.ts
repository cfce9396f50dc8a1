import { initWasm, Resvg } from "@resvg/resvg-wasm";
import wasm from "@resvg/resvg-wasm/index_bg.wasm";
import type { Drawing } from "./drawing";
import { runsOf, SANS } from "./fonts";

/** Across a page, this gives a little over 300 dots an inch. */
const ZOOM = 3;

let ready: Promise<void> | undefined;

export async function drawingPng({ svg }: Drawing): Promise<Uint8Array> {
  await (ready ??= initWasm(wasm));
  const needed = runsOf(svg.replace(/\p{ASCII}+/gu, ""), SANS).map(({ family }) => family.normal);
  const font = { fontBuffers: [...new Set([SANS.normal, SANS.bold, ...needed])].map(({ bytes }) => bytes) };
  const renderer = new Resvg(svg, { font, background: "white", fitTo: { mode: "zoom", value: ZOOM } });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}
