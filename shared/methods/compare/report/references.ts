import { article, CONFIDENCE_SET, PAPERS } from "../../papers";

export const REFERENCES = {
  riversVuong: PAPERS.compare,
  vuong: article(
    "vuong1989",
    ["Vuong, Quang H."],
    1989,
    "Likelihood ratio tests for model selection and non-nested hypotheses",
    ["Econometrica", "57", "2", "307-333"],
  ),
  west: article("west1996", ["West, Kenneth D."], 1996, "Asymptotic inference about predictive ability", [
    "Econometrica",
    "64",
    "5",
    "1067-1084",
  ]),
  clarkWest: article(
    "clark2007",
    ["Clark, Todd E.", "West, Kenneth D."],
    2007,
    "Approximately normal tests for equal predictive accuracy in nested models",
    ["Journal of Econometrics", "138", "1", "291-311"],
  ),
  dieboldMariano: article(
    "diebold1995",
    ["Diebold, Francis X.", "Mariano, Roberto S."],
    1995,
    "Comparing predictive accuracy",
    ["Journal of Business & Economic Statistics", "13", "3", "253-263"],
  ),
  giacominiWhite: article(
    "giacomini2006",
    ["Giacomini, Raffaella", "White, Halbert"],
    2006,
    "Tests of conditional predictive ability",
    ["Econometrica", "74", "6", "1545-1578"],
  ),
  harvey: article(
    "harvey1997",
    ["Harvey, David", "Leybourne, Stephen", "Newbold, Paul"],
    1997,
    "Testing the equality of prediction mean squared errors",
    ["International Journal of Forecasting", "13", "2", "281-291"],
  ),
  confidenceSet: CONFIDENCE_SET,
  patton: article(
    "patton2011",
    ["Patton, Andrew J."],
    2011,
    "Volatility forecast comparison using imperfect volatility proxies",
    ["Journal of Econometrics", "160", "1", "246-256"],
  ),
  holm: article("holm1979", ["Holm, Sture"], 1979, "A simple sequentially rejective multiple test procedure", [
    "Scandinavian Journal of Statistics",
    "6",
    "2",
    "65-70",
  ]),
  andrews: article(
    "andrews1991",
    ["Andrews, Donald W. K."],
    1991,
    "Heteroskedasticity and autocorrelation consistent covariance matrix estimation",
    ["Econometrica", "59", "3", "817-858"],
  ),
} as const;
