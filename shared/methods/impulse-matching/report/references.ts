import type { Reference } from "../../../report/tree";
import { PAPERS } from "../../papers";
import type { Problem } from "../problem";

const LUTKEPOHL: Reference = {
  key: "lutkepohl1990asymptotic",
  authors: ["Lütkepohl, Helmut"],
  year: 1990,
  title:
    "Asymptotic distributions of impulse response functions and forecast error variance decompositions of vector autoregressive models",
  journal: "Review of Economics and Statistics",
  volume: "72",
  pages: "116–125",
};

const JORDA: Reference = {
  key: "jorda2005estimation",
  authors: ["Jordà, Òscar"],
  year: 2005,
  title: "Estimation and inference of impulse responses by local projections",
  journal: "American Economic Review",
  volume: "95",
  number: "1",
  pages: "161–182",
};

const BLANCHARD_QUAH: Reference = {
  key: "blanchard1989dynamic",
  authors: ["Blanchard, Olivier J.", "Quah, Danny"],
  year: 1989,
  title: "The dynamic effects of aggregate demand and supply disturbances",
  journal: "American Economic Review",
  volume: "79",
  number: "4",
  pages: "655–673",
};

const ALTIG: Reference = {
  key: "altig2005firm",
  authors: ["Altig, David", "Christiano, Lawrence", "Eichenbaum, Martin", "Lindé, Jesper"],
  year: 2005,
  title: "Firm-specific capital, nominal rigidities and the business cycle",
  institution: "National Bureau of Economic Research",
  number: "11034",
};

const SHAPIRO_WATSON: Reference = {
  key: "shapiro1988sources",
  authors: ["Shapiro, Matthew D.", "Watson, Mark W."],
  year: 1988,
  title: "Sources of business cycle fluctuations",
  journal: "NBER Macroeconomics Annual",
  volume: "3",
  pages: "111–148",
};

export function references({ theory, options, source }: Problem): Reference[] {
  const { covariance, identification } = options.responses;
  const paper = theory ? [PAPERS["impulse-matching"]] : [];
  if (source.kind === "given") return paper;
  return [
    ...paper,
    ...(covariance === "delta" ? [LUTKEPOHL] : []),
    ...(source.specification.projected ? [JORDA] : []),
    ...{ recursive: [], "long-run": [BLANCHARD_QUAH], mixed: [ALTIG], "shapiro-watson": [SHAPIRO_WATSON, ALTIG] }[
      identification
    ],
  ];
}
