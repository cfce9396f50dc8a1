import { useState, type ReactElement } from "react";
import { nameInExpression } from "../../shared/data/expression";
import type { Examination } from "../../shared/data/views";
import type { DatasetEntry } from "../../shared/project/project";
import { Callout } from "../components/callout";
import { ExpressionInput, type SeriesName } from "../components/expression-input";
import { Labelled, Row, Select, TypedInput } from "../forms/kit/index";
import { useCall } from "../state/use-call";
import { Charts, Figures } from "./figures";

const FORMS = { "": "As it is", log: "Logarithm", diff: "Difference", dlog: "Log difference" };

interface LagsProps {
  readonly label: string;
  readonly help: string;
  readonly value: number | undefined;
  onChange(value: number | undefined): void;
}

function Lags({ label, help, ...input }: LagsProps): ReactElement {
  return (
    <Labelled label={label} help={help}>
      {(control) => <TypedInput {...control} {...input} placeholder="automatic" />}
    </Labelled>
  );
}

function FindingsView({ dataset, asked }: { dataset: DatasetEntry; asked: Examination }): ReactElement {
  const {
    answer: findings,
    error,
    waiting,
  } = useCall("examineSeries", { dataset: dataset.id, asked }, { version: dataset, delay: 150 });
  return (
    <div className="findings" aria-busy={waiting}>
      {error && <Callout tone="warning">{error}</Callout>}
      {findings?.answer && <p>{findings.answer}</p>}
      <Charts charts={findings?.charts ?? []} />
      {findings?.groups.map(({ title, note, figures }, i) => (
        <div key={i} role="group" aria-label={title}>
          {title && <h2>{title}</h2>}
          {note && <p className="help">{note}</p>}
          <Figures figures={figures} />
        </div>
      ))}
    </div>
  );
}

interface ExaminationProps {
  readonly dataset: DatasetEntry;
  readonly view: Examination["view"];
  readonly name: string;
  readonly names: readonly SeriesName[];
  /** What a scatter plot starts with on its other axis. */
  readonly neighbour: string;
}

/** A correlogram, a scatter plot or unit-root tests. Their settings stay as one goes from series to series. */
export function ExaminationView({ dataset, view, name, names, neighbour }: ExaminationProps): ReactElement {
  const [form, setForm] = useState("");
  const [typed, setAgainst] = useState<string>();
  const [around, setAround] = useState<"level" | "trend">("level");
  const [shown, setShown] = useState<number>();
  const [lags, setLags] = useState<number>();
  const [kpssLags, setKpssLags] = useState<number>();
  const expression = form ? `${form}(${nameInExpression(name)})` : name;
  const against = typed ?? nameInExpression(neighbour);
  const asked = {
    correlogram: { view: "correlogram", expression, lags: shown },
    scatter: { view: "scatter", expression, against },
    "unit-roots": { view: "unit-roots", expression, around, lags, kpssLags },
  } as const;
  return (
    <>
      <Row>
        <Labelled label="Taken as" help="The series itself, or a transform of it.">
          {(control) => <Select {...control} choices={FORMS} value={form} onChange={setForm} />}
        </Labelled>
        {view === "correlogram" && (
          <Lags label="Lags" help="How many are drawn and tested." value={shown} onChange={setShown} />
        )}
        {view === "unit-roots" && (
          <Labelled
            label="Around"
            help="What a stationary series would return to. Choose a trend for one that grows, such as the log of output."
          >
            {(control) => (
              <Select
                {...control}
                choices={{ level: "A level", trend: "A trend" }}
                value={around}
                onChange={(chosen) => setAround(chosen as typeof around)}
              />
            )}
          </Labelled>
        )}
      </Row>
      {view === "scatter" && (
        <Labelled label="Against" help="The horizontal axis: a series, or an expression such as lag(x, 1).">
          {(control) => <ExpressionInput {...control} names={names} value={against} onChange={setAgainst} />}
        </Labelled>
      )}
      {view === "unit-roots" && (
        <Row>
          <Lags
            label="ADF lags"
            help="Lagged differences in the regression. Left empty, AIC chooses."
            value={lags}
            onChange={setLags}
          />
          <Lags
            label="KPSS lags"
            help="Of the long-run variance. With too few, a persistent series is rejected too often."
            value={kpssLags}
            onChange={setKpssLags}
          />
        </Row>
      )}
      <FindingsView key={view} dataset={dataset} asked={asked[view]} />
    </>
  );
}
