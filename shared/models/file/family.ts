import { range } from "../../numerics/vector";
import { listOf } from "../../wording";
import { simulated, type Family } from "../common/family";
import { fileModel } from "./process";
import { fileSchema } from "./schema";

export const file = {
  name: "file",
  simulated: simulated(fileSchema, {
    label: "A model file",
    parameters: () => [],
    dynamics: fileModel,
    auxiliaries({ observed }, free) {
      if ([observed].flat().length > 1) return [{ family: "var", lags: [1, 2, 3] }];
      const least = Math.min(47, Math.max(1, free - 2));
      return [
        { family: "arma", ar: range(least, least + 4), ma: 0 },
        { family: "snp", ar: 1, arch: 1, garch: 0, order: [2, 4] },
        { family: "level-effect", ar: Math.min(12, Math.max(1, free - 3)) },
      ];
    },
    file: (options) => options.file,
    settings: ({ observed }) => ({ "Observed variables": listOf([observed].flat()) }),
  }),
} satisfies Family;
