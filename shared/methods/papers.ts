import type { Reference } from "../report/tree";

/** The paper behind each method, which its own reports and the experiments on it both cite. */
export const PAPERS = {
  search: article(
    "hyndman2008",
    ["Hyndman, Rob J.", "Khandakar, Yeasmin"],
    2008,
    "Automatic time series forecasting: the forecast package for R",
    ["Journal of Statistical Software", "27", "3", "1-22"],
  ),
  "lag-order": {
    key: "butler2017",
    authors: ["Butler, Ronald W.", "Paolella, Marc S."],
    year: 2017,
    title: "Autoregressive lag-order selection using conditional saddlepoint approximations",
    journal: "Econometrics",
    volume: "5",
    number: "3",
    pages: "43",
    doi: "10.3390/econometrics5030043",
  },
  compare: {
    key: "rivers2002",
    authors: ["Rivers, Douglas", "Vuong, Quang"],
    year: 2002,
    title: "Model selection tests for nonlinear dynamic models",
    journal: "The Econometrics Journal",
    volume: "5",
    number: "1",
    pages: "1-39",
  },
  "impulse-matching": {
    key: "hall2009information",
    authors: ["Hall, Alastair", "Inoue, Atsushi", "Nason, James M.", "Rossi, Barbara"],
    year: 2009,
    title: "Information criteria for impulse response function matching estimation of DSGE models",
    institution: "Federal Reserve Bank of Atlanta",
    number: "2007-10b",
  },
  indirect: {
    key: "barigozzi2014",
    authors: ["Barigozzi, Matteo", "Halbleib, Roxana", "Veredas, David"],
    year: 2014,
    title: "Which model to match?",
    institution: "London School of Economics, University of Konstanz and ECARES",
  },
  "exact-test": {
    key: "dufour2000",
    authors: ["Dufour, Jean-Marie", "Gouriéroux, Christian", "Valéry, Pascale"],
    year: 2000,
    title:
      "Exact Monte Carlo tests applied to models estimated by indirect inference and by efficient method of moments",
    institution: "Université de Montréal and CREST",
  },
} satisfies Record<string, Reference>;

export function article(
  key: string,
  authors: string[],
  year: number,
  title: string,
  source: [journal: string, volume: string, number: string, pages: string],
): Reference {
  const [journal, volume, number, pages] = source;
  return { key, authors, year, title, journal, volume, number, pages };
}

export const CONFIDENCE_SET = article(
  "hansen2011",
  ["Hansen, Peter R.", "Lunde, Asger", "Nason, James M."],
  2011,
  "The model confidence set",
  ["Econometrica", "79", "2", "453-497"],
);
