/** A model file past one of these is refused, so that no file can exhaust time or memory. */
export const LIMITS = {
  /** Characters read, and characters after macro expansion. */
  characters: 4_000_000,
  /** Lines in one file; also statements, and values assigned. */
  lines: 200_000,
  /** Lines expanded and macro operations, each element of an array counting as one. */
  macroSteps: 2_000_000,
  /** Brackets, macro blocks, includes and macro calls inside one another. */
  nesting: 200,
  /** Declared names of all kinds. */
  names: 20_000,
  /** Variables, with one more for each further period of a lead or lag and for each EXPECTATION. */
  variables: 1000,
  /** Variables that appear with a lag, plus those that appear with a lead: the order of the eigenvalue problem. */
  roots: 1000,
  shocks: 300,
  /** Distinct terms in all expressions. */
  terms: 500_000,
  /** Terms visited in preparing the equations, where a shared term counts each time. */
  visits: 4_000_000,
  /** Steps in one run of the MATLAB code: about one for a statement, four operations or a new element of an array. */
  codeSteps: 20_000_000,
  /** Elements of one array. */
  elements: 1_000_000,
  /** Calls of MATLAB functions inside one another. */
  calls: 100,
  /** Files of code and data. */
  files: 200,
  /** The size of a MAT file's variables. */
  unpackedBytes: 64 * 2 ** 20,
} as const;
