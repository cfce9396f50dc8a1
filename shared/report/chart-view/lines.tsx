import type { ReactElement, SVGProps } from "react";
import { BASELINE, LINE_HEIGHT } from "./lettering";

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
          {line}
        </text>
      ))}
    </>
  );
}
