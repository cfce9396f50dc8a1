/** An array of a MAT file. `dims` has two or more entries, and the elements run down the columns, as in MATLAB. */
export type MatValue =
  | {
      readonly kind: "numeric";
      readonly dims: readonly number[];
      readonly real: Float64Array;
      readonly imaginary: Float64Array | null;
      readonly logical: boolean;
    }
  | { readonly kind: "char"; readonly dims: readonly number[]; readonly characters: string }
  | { readonly kind: "cell"; readonly dims: readonly number[]; readonly cells: readonly MatValue[] }
  | {
      readonly kind: "struct";
      readonly dims: readonly number[];
      /** For each field, its value in each element. */
      readonly fields: ReadonlyMap<string, readonly MatValue[]>;
    }
  /** A table, a string array, a function handle or another object, whose form only MATLAB knows. */
  | { readonly kind: "object"; readonly className: string };

/** The rows of a character array, with any blanks that pad them. */
export function textRows({ dims: [rows], characters }: Extract<MatValue, { kind: "char" }>): string[] {
  if (rows === 1) return [characters];
  const texts = new Array<string>(characters ? rows : 0).fill("");
  for (let i = 0; i < characters.length; i++) texts[i % rows] += characters[i];
  return texts;
}
