import { article, PAPERS } from "../../papers";

export const REFERENCES = {
  stepwise: PAPERS.search,
  stl: article(
    "cleveland1990",
    ["Cleveland, Robert B.", "Cleveland, William S.", "McRae, Jean E.", "Terpenning, Irma"],
    1990,
    "STL: a seasonal-trend decomposition procedure based on loess",
    ["Journal of Official Statistics", "6", "1", "3-73"],
  ),
  kpss: article(
    "kwiatkowski1992",
    ["Kwiatkowski, Denis", "Phillips, Peter C. B.", "Schmidt, Peter", "Shin, Yongcheol"],
    1992,
    "Testing the null hypothesis of stationarity against the alternative of a unit root",
    ["Journal of Econometrics", "54", "1-3", "159-178"],
  ),
  branchAndBound: article(
    "furnival1974",
    ["Furnival, George M.", "Wilson, Robert W."],
    1974,
    "Regressions by leaps and bounds",
    ["Technometrics", "16", "4", "499-511"],
  ),
  occam: article(
    "madigan1994",
    ["Madigan, David", "Raftery, Adrian E."],
    1994,
    "Model selection and accounting for model uncertainty in graphical models using Occam's window",
    ["Journal of the American Statistical Association", "89", "428", "1535-1546"],
  ),
  weights: article(
    "buckland1997",
    ["Buckland, Stephen T.", "Burnham, Kenneth P.", "Augustin, Nicole H."],
    1997,
    "Model selection: an integral part of inference",
    ["Biometrics", "53", "2", "603-618"],
  ),
  vectorAicc: article(
    "hurvich1993",
    ["Hurvich, Clifford M.", "Tsai, Chih-Ling"],
    1993,
    "A corrected Akaike information criterion for vector autoregressive model selection",
    ["Journal of Time Series Analysis", "14", "3", "271-279"],
  ),
  sims: article("sims1980", ["Sims, Christopher A."], 1980, "Macroeconomics and reality", [
    "Econometrica",
    "48",
    "1",
    "1-48",
  ]),
};
