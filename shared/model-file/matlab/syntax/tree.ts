import type { Place } from "../../place";

export type Selector =
  | { readonly kind: "()" | "{}"; readonly inputs: readonly Expression[] }
  | { readonly kind: "."; readonly field: Expression };

/** A variable or a function, which cannot be told apart before the code runs, and what is asked of it. */
export interface Reference {
  readonly kind: "name";
  readonly name: string;
  readonly selectors: readonly Selector[];
}

export type Expression =
  | Reference
  | { readonly kind: "number"; readonly value: number; readonly imaginary: boolean }
  | { readonly kind: "text"; readonly value: string }
  | { readonly kind: "end" }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "range"; readonly parts: readonly Expression[] }
  | { readonly kind: "matrix" | "cell"; readonly rows: readonly (readonly Expression[])[] }
  | { readonly kind: "lambda"; readonly parameters: readonly string[]; readonly body: Expression }
  | { readonly kind: "handle"; readonly name: string }
  /** A value that the model holds. */
  | { readonly kind: "symbol"; readonly symbol: number };

/** A statement without others inside it. */
export type Simple = { readonly place: Place } & (
  | { readonly kind: "evaluate"; readonly value: Expression }
  /** A target is null for `~`. */
  | { readonly kind: "assign"; readonly targets: readonly (Reference | null)[]; readonly value: Expression }
  | { readonly kind: "break" | "continue" | "return" }
  | { readonly kind: "global"; readonly names: readonly string[] }
  | { readonly kind: "unreadable"; readonly message: string; readonly text: string }
  /** One of the model file's own statements, which is given the first `outputs` results of `value`. */
  | { readonly kind: "action"; readonly action: number; readonly value?: Expression; readonly outputs?: number }
);

export interface Branch {
  /** Null for `else` and `otherwise`. */
  readonly test: Expression | null;
  readonly place: Place;
  readonly body: Block;
}

export type Statement =
  | Simple
  | ({ readonly place: Place } & (
      | { readonly kind: "if"; readonly branches: readonly Branch[] }
      | { readonly kind: "switch"; readonly value: Expression; readonly branches: readonly Branch[] }
      | { readonly kind: "for"; readonly name: string; readonly value: Expression; readonly body: Block }
      | { readonly kind: "while"; readonly value: Expression; readonly body: Block }
      | { readonly kind: "try"; readonly body: Block; readonly name: string | undefined; readonly rescue: Block }
    ));

export type Block = readonly Statement[];

export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly outputs: readonly string[];
}

/** A keyword that opens, divides or closes a block, with what follows it. */
export interface Marker {
  readonly kind: "marker";
  readonly word: string;
  readonly place: Place;
  readonly value?: Expression;
  readonly name?: string;
  readonly signature?: Signature;
}

/** Code is read as a flat list of these, so that a model file can put its own statements among them. */
export type Piece = Simple | Marker;

export interface FunctionDefinition extends Signature {
  readonly place: Place;
  readonly body: Block;
}

/** A file: a script, which may be empty, and then functions. */
export interface Unit {
  readonly script: Block;
  readonly functions: readonly FunctionDefinition[];
}
