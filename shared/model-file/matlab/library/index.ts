import type { Callable } from "../run/frame";
import { ARRAYS } from "./arrays";
import { CONTAINERS } from "./containers";
import { DATA_FILES } from "./data-files";
import { LINEAR_ALGEBRA } from "./linear-algebra";
import { MATHEMATICS } from "./mathematics";
import { PASSED_OVER } from "./passed-over";
import { REDUCTIONS } from "./reductions";
import { SOLVERS } from "./solvers";
import { TEXT } from "./text";
import { WORKSPACE } from "./workspace";

/** Every function that a model's code can call, other than its own. */
export const BUILT_IN: ReadonlyMap<string, Callable> = new Map(
  [
    PASSED_OVER,
    MATHEMATICS,
    ARRAYS,
    REDUCTIONS,
    LINEAR_ALGEBRA,
    TEXT,
    CONTAINERS,
    WORKSPACE,
    DATA_FILES,
    SOLVERS,
  ].flatMap((library) => Object.entries(library)),
);
