import type { ReactNode } from "react";
import { scriptRuns } from "../../shared/report/scripts";

/** A text of a report, with its subscripts and superscripts. */
export const scripted = (text: string): ReactNode =>
  scriptRuns(text).map(({ text: run, level }, at) =>
    level === "base" ? run : level === "sub" ? <sub key={at}>{run}</sub> : <sup key={at}>{run}</sup>,
  );
