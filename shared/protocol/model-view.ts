export interface ModelQuery {
  readonly name: string;
  /** The project's model files, by name. */
  readonly files: Readonly<Record<string, string>>;
  readonly horizon: number;
}

/** What the model editor and the forms show of a model file. */
export interface ModelView {
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  readonly parameters: readonly { readonly name: string; readonly value: number | null }[];
}
