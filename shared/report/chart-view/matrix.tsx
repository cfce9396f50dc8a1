import type { ReactElement } from "react";
import type { MatrixLayout } from "./layout";
import { FONT_SIZE, LINE_HEIGHT, widest } from "./lettering";
import { Lines, rounded } from "./lines";
import type { Palette } from "./palette";
import { TICK_GAP } from "./plot-layout";

const SMALLEST_FONT = 7;

/** A grid of labelled cells. Their text shrinks to fit, and is left out where it could not be read. */
export function Matrix({ layout, palette }: { layout: MatrixLayout; palette: Palette }): ReactElement {
  const { panel, rowNames, columnNames, cellWidth, cellHeight } = layout;
  const top = columnNames.height + TICK_GAP;
  const cells = panel.cells.flatMap((row, down) =>
    row.map((cell, across) => ({ ...cell, x: (across + 0.5) * cellWidth, y: top + (down + 0.5) * cellHeight })),
  );
  const fit = (cellWidth - 4) / widest(cells.map(({ text }) => text));
  const fontSize = rounded(FONT_SIZE * Math.min(1, fit, cellHeight / LINE_HEIGHT));
  const every = Math.ceil((LINE_HEIGHT - 2) / cellHeight);
  const [width, height] = [rounded(cellWidth - 1.5), rounded(cellHeight - 1.5)];
  const box = ({ x, y }: { x: number; y: number }): string =>
    `M${rounded(x - width / 2)} ${rounded(y - height / 2)}h${width}v${height}h${-width}z`;
  const heading = columnNames.slanted ? { turn: -45 } : ({ textAnchor: "middle", hold: "bottom" } as const);
  return (
    <>
      {columnNames.lines.map((lines, at) => (
        <Lines
          key={at}
          lines={lines}
          x={(at + 0.5) * cellWidth}
          y={top - TICK_GAP + (columnNames.slanted ? 0 : 3)}
          {...heading}
        />
      ))}
      {rowNames.map(
        (name, at) =>
          at % every === 0 && (
            <Lines key={at} lines={[name]} x={-TICK_GAP} y={top + (at + 0.5) * cellHeight} textAnchor="end" />
          ),
      )}
      {Object.entries(palette.cells).map(([tone, { fill, text: ink }]) => {
        const alike = cells.filter((cell) => cell.tone === tone);
        return (
          <g key={tone} fill={ink} fontSize={fontSize} textAnchor="middle">
            {alike.length > 0 && <path d={alike.map(box).join("")} fill={fill} />}
            {fontSize >= SMALLEST_FONT &&
              alike.map(({ text, x, y }, at) => (
                <text key={at} x={rounded(x)} y={rounded(y + 0.35 * fontSize)}>
                  {text}
                </text>
              ))}
          </g>
        );
      })}
    </>
  );
}
