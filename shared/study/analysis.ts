import { settingsOf } from "../data/settings";
import { InputError, type Warning } from "../input-error";
import type { Inputs, MethodResult } from "../methods/method";
import { parseOptions } from "../parse-options";
import { flatText } from "../report/scripts";
import { seriesNames, type SeriesNames } from "../report/series-names";
import type { FollowUp, Report } from "../report/tree";
import type { RunContext } from "../tasks";
import { VERSION } from "../version";
import { changesSentence, changesStated, dataInUse, type GivenData } from "./data-in-use";
import { loadMethod } from "./methods";
import { provenance } from "./provenance";
import type { AnalysisOptions } from "./study";

export interface NamedDataset extends GivenData {
  readonly name: string;
  /** A hash of the table as read, whatever the format of its file. */
  readonly fingerprint: string;
  /** The further files whose columns it has. */
  readonly joined?: readonly string[];
  /** From reading the file. */
  readonly warnings: readonly Warning[];
}

/** A study with its data read. */
export interface AnalysisRequest {
  readonly title: string;
  readonly seed: number;
  readonly analysis: AnalysisOptions;
  readonly data: NamedDataset | null;
  readonly readFile: Inputs["readFile"];
  readonly style?: Report["style"];
}

/** A finished analysis. Both parts are as JSON would keep them. */
export interface Finished {
  readonly result: MethodResult;
  readonly report: Report;
}

export interface PreparedAnalysis {
  readonly method: string;
  readonly seed: number;
  /** Equal for two analyses only if they are bound to give the same numbers in this release. */
  readonly identity: string;
  finish(context: RunContext): Promise<Finished>;
}

/** A report as JSON keeps it, with no backquotes in what people read. A follow-up's options are code, and keep them. */
function readable(report: Report, { unquoted }: SeriesNames): Report {
  const text = JSON.stringify(report);
  if (!text.includes("`")) return JSON.parse(text) as Report;
  const options = (JSON.parse(JSON.stringify(report.followUps ?? [])) as FollowUp[]).map(({ analysis }) => analysis);
  const plain = JSON.parse(text, (_, value: unknown) =>
    typeof value === "string" ? unquoted(value) : value,
  ) as Report;
  return { ...plain, followUps: plain.followUps?.map((followUp, at) => ({ ...followUp, analysis: options[at] })) };
}

/** Checks an analysis and binds it to its inputs. Input errors have paths from the top of the analysis. */
export async function prepareAnalysis(request: AnalysisRequest): Promise<PreparedAnalysis> {
  const { title, seed, analysis, data: given, style } = request;
  const method = await loadMethod(analysis.method);
  const options = parseOptions(method.schema, analysis);
  const data = given && dataInUse(given);
  const filesRead: string[] = [];
  const problem = await method.prepare(options, {
    data() {
      if (data) return data;
      throw new InputError('This analysis needs data. Choose a data set, or add "data": {"file": ...} to the study.');
    },
    readFile(name) {
      const text = request.readFile(name);
      filesRead.push(text);
      return text;
    },
  });
  return {
    method: analysis.method,
    seed,
    identity: JSON.stringify([
      VERSION,
      seed,
      options,
      data?.fingerprint,
      given && settingsOf(given),
      given?.filter,
      filesRead,
    ]),
    async finish(context) {
      const computed = await method.compute(problem, context);
      const warnings = [...(data?.warnings ?? []), ...computed.warnings];
      const result = { method: analysis.method, version: VERSION, seed, ...computed, warnings };
      const names = seriesNames(data);
      const findings = method.report(result, problem, names.nameOf);
      const shown = warnings.map((warning) => ({ ...warning, message: names.glossed(warning.message) }));
      const changes = given && data ? changesStated(given, data) : [];
      const settings = [...findings.settings, ...provenance(request, computed, names.used, changes)];
      const methods = findings.methods + changesSentence(given);
      const report = readable({ title, warnings: shown, ...findings, methods, settings, style }, names);
      const plain = warnings.map((warning) => ({ ...warning, message: flatText(warning.message) }));
      return { result: JSON.parse(JSON.stringify({ ...result, warnings: plain })) as MethodResult, report };
    },
  };
}
