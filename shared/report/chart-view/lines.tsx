import type { ReactElement, ReactNode, SVGProps } from "react";
import { flatText, scriptRuns } from "../scripts";
import { BASELINE, FONT_SIZE, LINE_HEIGHT } from "./lettering";

interface LinesProps extends Pick<SVGProps<never>, "textAnchor" | "fontWeight" | "fontSize" | "fill"> {
  readonly lines: readonly string[];
  readonly x: number;
  readonly y: number;
  /** What of the text stands at `y`. */
  readonly hold?: "top" | "middle" | "bottom";
  /** Degrees clockwise about (x, y). */
  readonly turn?: number;
}

/** A hundredth of a pixel is finer than any printer, and keeps files short. */
export const rounded = (pixels: number): number => Math.round(pixels * 100) / 100;

const DROPS = { base: 0, sub: 0.22, super: -0.35 };

/** A subscript or superscript is moved by `dy`, which every reader of SVG knows. */
function Line({ text, size }: { text: string; size: number }): ReactNode {
  const runs = scriptRuns(text);
  if (runs.every(({ level }) => level === "base")) return flatText(text);
  return runs.map(({ text: run, level }, at) => (
    <tspan
      key={at}
      dy={rounded(size * (DROPS[level] - DROPS[runs[at - 1]?.level ?? "base"]))}
      fontSize={level === "base" ? undefined : rounded(0.75 * size)}
    >
      {run}
    </tspan>
  ));
}

/** Lines of text, placed by their baselines, which every reader of SVG sets alike. */
export function Lines({ lines, x, y, hold = "middle", turn, ...style }: LinesProps): ReactElement {
  const above = { top: 0, middle: lines.length / 2, bottom: lines.length }[hold];
  const transform = turn ? `rotate(${turn} ${rounded(x)} ${rounded(y)})` : undefined;
  return (
    <>
      {lines.map((line, at) => (
        <text
          key={at}
          x={rounded(x)}
          y={rounded(y + (at + 0.5 - above) * LINE_HEIGHT + BASELINE)}
          transform={transform}
          {...style}
        >
          <Line text={line} size={Number(style.fontSize ?? FONT_SIZE)} />
        </text>
      ))}
    </>
  );
}
