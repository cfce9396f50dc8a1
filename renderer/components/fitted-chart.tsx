import { memo, useDeferredValue, useLayoutEffect, useRef, useState, type ReactElement } from "react";
import type { Chart } from "../../shared/report/chart";
import { ChartView } from "../../shared/report/chart-view/index";
import { useTheme } from "../state/preferences";

const Drawing = memo(ChartView);

/** A chart as wide as its container, in the window's theme. It is drawn in the background, between keystrokes. */
export function FittedChart({ chart }: { chart: Chart }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const [measured, setMeasured] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setMeasured(Math.floor(contentRect.width)));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  const width = useDeferredValue(measured);
  const theme = useDeferredValue(useTheme());
  const shown = useDeferredValue(chart);
  return (
    <div ref={ref} className="chart">
      {width > 0 && <Drawing chart={shown} width={width} theme={theme} />}
    </div>
  );
}
