import { useLayoutEffect, useRef, useState, type RefObject } from "react";

export const CELL = { height: 26, width: 108, labelWidth: 108 } as const;

/** Browsers cannot scroll through much more than this, so a longer table moves several rows at a step. */
const TALLEST = 8_000_000;

/** The whole rows and columns in view. */
export interface GridWindow {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

interface Scroller {
  readonly ref: RefObject<HTMLDivElement | null>;
  /** Of the space that is scrolled through. */
  readonly extent: { readonly width: number; readonly height: number };
  readonly view: GridWindow;
  /** Of the part that can be seen. */
  readonly size: { readonly width: number; readonly height: number };
  onScroll(): void;
  reveal(column: number): void;
}

/** Scrolls by whole cells, as a spreadsheet does: the cells stay in place and their contents change. */
export function useGridWindow(rows: number, columns: number): Scroller {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [offset, setOffset] = useState({ left: 0, top: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);

  const fitting = {
    rows: Math.max(1, Math.floor(size.height / CELL.height) - 1),
    columns: Math.max(1, Math.floor((size.width - CELL.labelWidth) / CELL.width)),
  };
  const hidden = { rows: Math.max(0, rows - fitting.rows), columns: Math.max(0, columns - fitting.columns) };
  const travel = Math.min(TALLEST, hidden.rows * CELL.height);
  const row = Math.min(hidden.rows, Math.round((offset.top / Math.max(1, travel - 1)) * hidden.rows));
  const column = Math.min(hidden.columns, Math.round(offset.left / CELL.width));
  return {
    ref,
    size,
    extent: { width: size.width + hidden.columns * CELL.width, height: size.height + travel },
    view: {
      row,
      column,
      rows: Math.min(fitting.rows + 1, rows - row),
      columns: Math.min(fitting.columns + 1, columns - column),
    },
    onScroll: () => setOffset({ left: ref.current?.scrollLeft ?? 0, top: ref.current?.scrollTop ?? 0 }),
    reveal(wanted) {
      const first = Math.max(Math.min(column, wanted), wanted - fitting.columns + 1);
      if (first !== column && size.width > 0) ref.current?.scrollTo({ left: first * CELL.width });
    },
  };
}
