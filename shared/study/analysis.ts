import type { Dataset } from "../data/table";
import { InputError, type Warning } from "../input-error";
import type { Inputs, MethodResult } from "../methods/method";
import { parseOptions } from "../parse-options";
import type { Report, Setting } from "../report/tree";
import type { RunContext } from "../tasks";
import { VERSION } from "../version";
import { countOf, listOf } from "../wording";
import { loadMethod } from "./methods";
import type { AnalysisOptions } from "./study";

export interface NamedDataset extends Dataset {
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

function provenance({ seed, data }: AnalysisRequest, { observations, sample }: MethodResult): Setting[] {
  const settings: Setting[] = [];
  if (data) settings.push({ label: "Data", value: data.name });
  if (data?.joined?.length) settings.push({ label: "Joined by date", value: listOf(data.joined) });
  if (sample) {
    const size = observations === undefined ? "" : `, ${countOf(observations, "observation")}`;
    const dropped = sample.dropped > 0 ? ` (${countOf(sample.dropped, "incomplete row")} left out)` : "";
    settings.push({ label: "Sample", value: `${sample.from} to ${sample.to}${size}${dropped}` });
  }
  settings.push({ label: "Seed", value: String(seed) });
  if (data) settings.push({ label: "Data fingerprint", value: data.fingerprint });
  return [...settings, { label: "Software", value: `Parsimony ${VERSION}` }];
}

/** Checks an analysis and binds it to its inputs. Input errors have paths from the top of the analysis. */
export async function prepareAnalysis(request: AnalysisRequest): Promise<PreparedAnalysis> {
  const { title, seed, analysis, data } = request;
  const method = await loadMethod(analysis.method);
  const options = parseOptions(method.schema, analysis);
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
    identity: JSON.stringify([VERSION, seed, options, data?.fingerprint, data?.sample, data?.derived, filesRead]),
    async finish(context) {
      const computed = await method.compute(problem, context);
      const findings = method.report(computed, problem);
      const warnings = [...(data?.warnings ?? []), ...computed.warnings];
      const result = { method: analysis.method, version: VERSION, seed, ...computed, warnings };
      const settings = [...findings.settings, ...provenance(request, computed)];
      return JSON.parse(JSON.stringify({ result, report: { title, warnings, ...findings, settings } })) as Finished;
    },
  };
}
