import type { ReactElement } from "react";
import type { Layer } from "../chart";
import { KEY_WIDTH, type LegendEntry } from "./layout";
import { Lines, rounded } from "./lines";
import { Marks, type Frame } from "./marks";
import type { Palette } from "./palette";

const KEY_HEIGHT = 11;
const KEY: Frame = {
  width: KEY_WIDTH,
  height: KEY_HEIGHT,
  x: (at) => at * KEY_WIDTH,
  y: (at) => (1 - at) * KEY_HEIGHT,
};

/** A layer in small, on the unit square, so that its key is drawn by the code that draws it. */
function specimen(layer: Layer): Layer[] {
  switch (layer.kind) {
    case "line": {
      const stroke = { ...layer, x: [0, 1], y: [0.5, 0.5], markers: false };
      return layer.markers ? [stroke, { ...layer, x: [0.5], y: [0.5] }] : [stroke];
    }
    case "points":
      return [{ ...layer, x: [0.65], y: [0.5] }];
    case "bars":
      return [{ ...layer, x: [0.7], y: [1], base: 0, width: 0.6 }];
    case "band":
      return [{ ...layer, x: [0, 1], lower: [0, 0], upper: [1, 1] }];
    case "intervals":
      return [{ ...layer, along: "x", at: [0.5], lower: [0.3], upper: [1] }];
    case "rule":
      return [{ ...layer, axis: "y", value: 0.5 }];
  }
}

export function LegendKey({ entry, palette }: { entry: LegendEntry; palette: Palette }): ReactElement {
  const layers = entry.layers.flatMap(specimen);
  return (
    <g transform={`translate(${rounded(entry.left)} ${rounded(entry.top - KEY_HEIGHT / 2)})`}>
      {layers.map((layer, at) => (
        <Marks key={at} layer={layer} panel={{ x: {}, y: {}, layers }} frame={KEY} palette={palette} />
      ))}
      <Lines lines={[entry.name]} x={KEY_WIDTH + 6} y={KEY_HEIGHT / 2} />
    </g>
  );
}
