/** A chart as data. One component draws it, for the screen and for every export. */
export interface Chart {
  readonly kind: "chart";
  /** Lower case with hyphens, unique in the report: it names the exported file. */
  readonly id: string;
  readonly title: string;
  /** What is drawn. */
  readonly caption?: string;
  /** Advice on reading it, which a paper does without. */
  readonly guide?: string;
  readonly panels: readonly Panel[];
  /** Panels in a row; 1 by default. All share one legend, made from the layers that have names. */
  readonly columns?: number;
  /** Set by `presented`, from the report's style. */
  readonly greyscale?: boolean;
}

export type Panel = PlotPanel | MatrixPanel;

export interface PlotPanel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Drawn in order, the last on top. */
  readonly layers: readonly Layer[];
}

export interface Axis {
  readonly label?: string;
  /** `year` takes years with their fractions, as `rowTime` gives them; `percent` takes shares. */
  readonly scale?: "number" | "integer" | "year" | "percent";
  /** Names for the positions 0, 1, 2... in place of numbers. On the y axis the first is at the top. */
  readonly categories?: readonly string[];
  /** By default, what the layers need. */
  readonly domain?: readonly [number, number];
}

/** Null or NaN leaves a gap. Keep a layer to a few thousand points: see `thin`. */
export type Coordinates = readonly (number | null)[];

interface LayerStyle {
  /** Its entry in the legend. Without a name it has none. */
  readonly name?: string;
  /** A place in the palette, which also sets the dash and marker; or grey for context, or `alert` for attention. */
  readonly colour?: number | "muted" | "alert";
  readonly dashed?: boolean;
}

export type Layer = LayerStyle &
  (
    | { readonly kind: "line"; readonly x: Coordinates; readonly y: Coordinates; readonly markers?: boolean }
    | { readonly kind: "points"; readonly x: Coordinates; readonly y: Coordinates; readonly hollow?: boolean }
    /** From `base` (0) to y. `width` is in units of x; without it, bar layers stand side by side. */
    | {
        readonly kind: "bars";
        readonly x: Coordinates;
        readonly y: Coordinates;
        readonly base?: number;
        readonly width?: number;
      }
    | { readonly kind: "band"; readonly x: Coordinates; readonly lower: Coordinates; readonly upper: Coordinates }
    /** Whiskers along the axis `along`, at the positions `at` of the other axis. */
    | {
        readonly kind: "intervals";
        readonly along: "x" | "y";
        readonly at: Coordinates;
        readonly lower: Coordinates;
        readonly upper: Coordinates;
      }
    /** A line across the panel where `axis` has this value. */
    | { readonly kind: "rule"; readonly axis: "x" | "y"; readonly value: number }
  );

/** A grid of labelled cells, such as pairwise verdicts. */
export interface MatrixPanel {
  readonly title?: string;
  readonly rowLabels: readonly string[];
  readonly columnLabels: readonly string[];
  readonly cells: readonly (readonly MatrixCell[])[];
}

export interface MatrixCell {
  readonly text: string;
  readonly tone: "positive" | "negative" | "neutral" | "blank";
}
