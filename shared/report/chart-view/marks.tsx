import type { ReactElement } from "react";
import { Curve, Rectangle, Symbols } from "recharts";
import type { Coordinates, Layer, PlotPanel } from "../chart";
import { rounded } from "./lines";
import { penOf, type Palette, type Pen } from "./palette";
import { barEdges, isDrawn } from "./ranges";

/** A plot's size, and the way from its values to pixels. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  x(value: number): number;
  y(value: number): number;
}

interface MarksProps<Kind extends Layer["kind"] = Layer["kind"]> {
  readonly layer: Extract<Layer, { kind: Kind }>;
  readonly panel: PlotPanel;
  readonly frame: Frame;
  readonly palette: Palette;
}

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Above this many, marks are joined into one path, which costs far less to draw. */
const MANY = 150;

/** A point that is missing has NaN, at which Recharts breaks a curve. */
function pixels(x: Coordinates, y: Coordinates, frame: Frame): Point[] {
  return x.map((across, at) => {
    const up = y[at];
    return isDrawn(across) && isDrawn(up)
      ? { x: rounded(frame.x(across)), y: rounded(frame.y(up)) }
      : { x: NaN, y: NaN };
  });
}

const present = (point: Point | undefined): boolean => isDrawn(point?.x);

function markers(points: readonly Point[], { colour, marker }: Pen, size: number, hollow = false): ReactElement {
  const drawn = points.filter(present);
  const paint = { fill: hollow ? "none" : colour, stroke: colour, strokeWidth: hollow ? 1.3 : 0.6 };
  if (drawn.length > MANY) {
    const dots = drawn.map(({ x, y }) => `M${x} ${y}m-1.6 0a1.6 1.6 0 1 0 3.2 0a1.6 1.6 0 1 0-3.2 0`);
    return <path d={dots.join("")} {...paint} strokeWidth={0.6} />;
  }
  const area = marker === "circle" || marker === "square" ? size : 0.85 * size;
  return (
    <g {...paint}>
      {drawn.map(({ x, y }, at) => (
        <Symbols key={at} type={marker} cx={x} cy={y} size={area} />
      ))}
    </g>
  );
}

function line({ layer, frame }: MarksProps<"line">, pen: Pen): ReactElement {
  const points = pixels(layer.x, layer.y, frame);
  const alone = points.filter((_, at) => !present(points[at - 1]) && !present(points[at + 1]));
  const strokeWidth = points.length > frame.width && points.length > MANY ? 0.8 : points.length > MANY ? 1.2 : 1.7;
  const stroke = { stroke: pen.colour, strokeWidth, strokeDasharray: pen.dash };
  return (
    <>
      <Curve type="linear" points={points} fill="none" strokeLinejoin="round" {...stroke} />
      {layer.markers ? markers(points, pen, frame.height < 130 ? 16 : 28) : markers(alone, pen, 8)}
    </>
  );
}

function bars({ layer, panel, frame }: MarksProps<"bars">, { colour }: Pen): ReactElement {
  const [start, end] = barEdges(layer, panel);
  const base = frame.y(layer.base ?? 0);
  const slot = frame.x(end) - frame.x(start);
  const full = layer.width === undefined ? Math.min(slot, 56) : slot;
  const width = rounded(full > 4 ? full - 1 : full);
  const shift = frame.x(start) - frame.x(0) + (slot - width) / 2;
  const boxes = pixels(layer.x, layer.y, frame)
    .filter(present)
    .map(({ x, y }) => ({ x: rounded(x + shift), y: Math.min(y, base), width, height: rounded(Math.abs(y - base)) }));
  return (
    <g fill={colour} fillOpacity={layer.colour === "muted" ? 0.55 : 0.92}>
      {boxes.length > MANY ? (
        <path d={boxes.map(({ x, y, height }) => `M${x} ${y}h${width}v${height}h${-width}z`).join("")} />
      ) : (
        boxes.map((box, at) => <Rectangle key={at} {...box} />)
      )}
    </g>
  );
}

function band({ layer, frame }: MarksProps<"band">, { colour }: Pen): ReactElement {
  const edges = { points: pixels(layer.x, layer.upper, frame), baseLine: pixels(layer.x, layer.lower, frame) };
  return (
    <Curve
      type="linear"
      layout="horizontal"
      {...edges}
      fill={colour}
      fillOpacity={layer.colour === "muted" ? 0.16 : 0.2}
      stroke="none"
    />
  );
}

function intervals({ layer, frame }: MarksProps<"intervals">, { colour, dash }: Pen): ReactElement {
  const level = layer.along === "x";
  const ends = (values: Coordinates): Point[] =>
    level ? pixels(values, layer.at, frame) : pixels(layer.at, values, frame);
  const cap = ({ x, y }: Point): string => `M${x} ${y}${level ? "m0-3v6" : "m-3 0h6"}`;
  const uppers = ends(layer.upper);
  const whiskers = ends(layer.lower).map((lower, at) => {
    const upper = uppers[at];
    if (!present(lower) || !present(upper)) return "";
    return `M${lower.x} ${lower.y}L${upper.x} ${upper.y}${cap(lower)}${cap(upper)}`;
  });
  return <path d={whiskers.join("")} fill="none" stroke={colour} strokeWidth={1.3} strokeDasharray={dash} />;
}

function rule({ layer, frame }: MarksProps<"rule">, { colour, dash }: Pen): ReactElement | null {
  if (!isDrawn(layer.value)) return null;
  const at = rounded(frame[layer.axis](layer.value));
  const d = layer.axis === "x" ? `M${at} 0V${rounded(frame.height)}` : `M0 ${at}H${rounded(frame.width)}`;
  return <path d={d} fill="none" stroke={colour} strokeWidth={layer.name ? 1.3 : 1} strokeDasharray={dash} />;
}

/** One layer of a plot. */
export function Marks({ layer, ...rest }: MarksProps): ReactElement | null {
  const pen = penOf(layer, rest.palette);
  switch (layer.kind) {
    case "line":
      return line({ layer, ...rest }, pen);
    case "points":
      return markers(pixels(layer.x, layer.y, rest.frame), pen, layer.hollow ? 58 : 44, layer.hollow);
    case "bars":
      return bars({ layer, ...rest }, pen);
    case "band":
      return band({ layer, ...rest }, pen);
    case "intervals":
      return intervals({ layer, ...rest }, pen);
    case "rule":
      return rule({ layer, ...rest }, pen);
  }
}
