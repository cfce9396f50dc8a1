import { TextRun, type IRunOptions } from "docx";
import { scriptRuns } from "../../../shared/report/scripts";

/** A text as Word's runs, with its subscripts and superscripts. */
export const runs = (text = "", look: IRunOptions = {}): TextRun[] =>
  scriptRuns(text).map(
    ({ text: run, level }) =>
      new TextRun({
        ...look,
        text: run,
        subScript: level === "sub" || undefined,
        superScript: level === "super" || undefined,
      }),
  );
