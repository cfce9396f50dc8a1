import type { Warning } from "../../../input-error";
import type { Dynamics } from "./model";
import type { ModelParameter } from "./parameters";

/** An auxiliary model as a study would write it. An order may be a list. */
export type SuggestedAuxiliary = { readonly family: string } & Readonly<Record<string, unknown>>;

/** An autocorrelation without which many values of some parameters give the same model. */
export interface NeededDependence {
  /** As in "the series shows no clustering of volatility". */
  readonly name: string;
  readonly parameters: readonly string[];
  /** What must be autocorrelated. */
  of(values: Float64Array): Float64Array;
}

/** What a family says of itself when it is simulated. */
export interface SimulatedRole<Options> {
  readonly label: string;
  /** In the order of its values. None if a file declares them. */
  parameters(options: Options): readonly ModelParameter[];
  /** A model that keeps its buffers between calls. Input errors have paths from the top of its options. */
  dynamics(options: Options, readFile: (name: string) => string): Dynamics;
  /** Auxiliary models that suit it when `free` parameters are estimated. The first suits most samples. */
  auxiliaries(options: Options, free: number): readonly SuggestedAuxiliary[];

  /** The name of the model file that holds its equations and values. */
  file?(options: Options): string;
  /** Parameters that an experiment may leave at their usual values. */
  readonly optional?: readonly string[];
  /** The name of its shocks, if they cannot be chosen. */
  readonly ownShocks?: string;
  /** Whether the order of the rows does not matter. */
  readonly independent?: boolean;
  /** Whether its series may wander without limit. */
  readonly trends?: boolean;
  /** Whether its series can have no variance. */
  readonly heavyTails?: boolean;
  /** Its AR and MA coefficients at these values, if it is a linear process. */
  lagCoefficients?(options: Options, values: readonly number[]): Record<"ar" | "ma", readonly number[]>;
  /** Signs that a series, called `name`, is not what it describes. */
  doubts?(values: Float64Array, name: string): Warning[];
  /** What a series must show for the parameters with these names to be identified. */
  needs?(free: readonly string[]): NeededDependence | null;
  /** Its options as a report lists them, by label. */
  settings?(options: Options): Readonly<Record<string, string>>;
}
