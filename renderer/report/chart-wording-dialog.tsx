import { useId, useState, type ReactElement } from "react";
import type { Chart } from "../../shared/report/chart";
import { LONGEST_WORDING, type ChartWording } from "../../shared/report/style";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { restyle } from "./style-menu";

const LABELS = { title: "Title", xLabel: "Horizontal axis", yLabel: "Vertical axis" } as const;

/** The words that a chart has now. An axis has none here if its panels differ, and a matrix has no axes. */
function wordingOf({ title, panels }: Chart): [keyof ChartWording, string | undefined][] {
  const plots = panels.filter((panel) => "layers" in panel);
  const axes = (plots.length > 0 ? (["x", "y"] as const) : []).map((axis): [keyof ChartWording, string | undefined] => {
    const labels = new Set(plots.map((plot) => plot[axis].label ?? ""));
    return [`${axis}Label`, labels.size === 1 ? [...labels][0] : undefined];
  });
  return [["title", title], ...axes];
}

interface ChartWordingDialogProps {
  readonly chart: Chart;
  readonly analysis: string;
  onClose(): void;
}

export function ChartWordingDialog({ chart, analysis, onClose }: ChartWordingDialogProps): ReactElement {
  const id = useId();
  const [typed, setTyped] = useState<ChartWording>({});
  const finish = (changes: ChartWording | null): void => {
    restyle(analysis, ({ charts = {} }) => {
      const { [chart.id]: earlier, ...others } = charts;
      return { charts: changes ? { ...others, [chart.id]: { ...earlier, ...changes } } : others };
    });
    onClose();
  };
  const buttons = (
    <>
      <Button look="quiet" onClick={() => finish(null)}>
        Restore the original
      </Button>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" onClick={() => finish(typed)}>
        Apply
      </Button>
    </>
  );
  return (
    <Dialog title="Title and axis labels" buttons={buttons} onCancel={onClose}>
      {wordingOf(chart).map(([key, now]) => (
        <div key={key} className="field">
          <div className="field-label">
            <label htmlFor={id + key}>{LABELS[key]}</label>
          </div>
          <input
            id={id + key}
            type="text"
            data-autofocus={key === "title" || undefined}
            maxLength={LONGEST_WORDING}
            placeholder={key === "title" ? "The original" : now === undefined ? "Each panel's own" : "None"}
            value={typed[key] ?? now ?? ""}
            onChange={({ target }) => setTyped({ ...typed, [key]: target.value })}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
              event.preventDefault();
              finish(typed);
            }}
          />
        </div>
      ))}
    </Dialog>
  );
}
