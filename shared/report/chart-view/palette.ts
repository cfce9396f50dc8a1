import type { Layer, MatrixCell } from "../chart";

export type ChartTheme = "light" | "dark";

export interface Palette {
  readonly paper: string;
  readonly text: string;
  readonly axis: string;
  readonly grid: string;
  readonly muted: string;
  readonly alert: string;
  /** After Okabe and Ito, ordered so that neighbours also differ in lightness. */
  readonly series: readonly string[];
  /** Without colour, every line after the first needs its dash. */
  readonly alwaysDashes?: boolean;
  readonly cells: Readonly<Record<MatrixCell["tone"], { readonly fill: string; readonly text: string }>>;
}

export const PALETTES: Readonly<Record<ChartTheme, Palette>> = {
  light: {
    paper: "#ffffff",
    text: "#262b33",
    axis: "#69707c",
    grid: "#e6e8ec",
    muted: "#858c97",
    alert: "#c2321c",
    series: ["#0b5fa5", "#e08e00", "#00805e", "#d081b0", "#30343b", "#56b4e9", "#8a4b12", "#a8a832"],
    cells: {
      positive: { fill: "#0b5fa5", text: "#ffffff" },
      negative: { fill: "#f3bd62", text: "#262b33" },
      neutral: { fill: "#eceef1", text: "#262b33" },
      blank: { fill: "none", text: "#69707c" },
    },
  },
  dark: {
    paper: "#171b22",
    text: "#dde1e8",
    axis: "#939ba8",
    grid: "#32373f",
    muted: "#8a919d",
    alert: "#ff7d68",
    series: ["#5aa9f0", "#f5c04e", "#22ab82", "#eba6cf", "#e8eaee", "#8c85e8", "#d08a4a", "#cfd66a"],
    cells: {
      positive: { fill: "#7dbcf5", text: "#14171c" },
      negative: { fill: "#8a5a0c", text: "#ffffff" },
      neutral: { fill: "#32373f", text: "#dde1e8" },
      blank: { fill: "none", text: "#939ba8" },
    },
  },
};

function greys(paper: string, ink: string, faint: string, muted: string, series: readonly string[]): Palette {
  const cells = {
    positive: { fill: series[2], text: paper },
    negative: { fill: muted, text: ink },
    neutral: { fill: faint, text: ink },
    blank: { fill: "none", text: ink },
  };
  return { paper, text: ink, axis: series[2], grid: faint, muted, alert: ink, series, cells, alwaysDashes: true };
}

/** The series stand apart from `muted`, which captions call grey. */
export const GREY_PALETTES: Readonly<Record<ChartTheme, Palette>> = {
  light: greys("#ffffff", "#000000", "#e8e8e8", "#a0a0a0", ["#222222", "#000000", "#555555", "#333333", "#666666"]),
  dark: greys("#1b1b1b", "#ffffff", "#373737", "#777777", ["#e0e0e0", "#ffffff", "#b4b4b4", "#d0d0d0", "#a4a4a4"]),
};

const DASHES = [undefined, "7 3", "2 2.5", "8 3 2 3", "12 3", "4 4", "8 2 2 2 2 2", "1.5 4"];
const MARKERS = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"] as const;

export interface Pen {
  readonly colour: string;
  readonly dash: string | undefined;
  readonly marker: (typeof MARKERS)[number];
}

export function penOf({ kind, colour = kind === "rule" ? "muted" : 0, dashed }: Layer, palette: Palette): Pen {
  const place = typeof colour === "number" ? colour : 0;
  const usual = kind === "line" ? DASHES[place % DASHES.length] : undefined;
  return {
    colour: typeof colour === "number" ? palette.series[place % palette.series.length] : palette[colour],
    dash: dashed === undefined || (palette.alwaysDashes && usual) ? usual : dashed ? (usual ?? "5 4") : undefined,
    marker: colour === "alert" ? "diamond" : MARKERS[place % MARKERS.length],
  };
}
