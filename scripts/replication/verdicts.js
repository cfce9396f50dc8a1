// For the opening table of the page: what agrees with each paper's table, and what does not and why.
export const VERDICTS = {
  "matching-application": [
    "The pattern of the estimates; VIRSC keeps every response; RIRSC keeps only the first few horizons",
    "The number of horizons, and the headline: under RIRSC our prices last longer, not shorter. The data are a later vintage, and `gamma` is weakly identified. Our test also rejects the model of Table 2",
  ],
  "lag-order-ar2": [
    "Four of the six models, and the criteria but for white noise",
    "Two models, and AIC and SBC under white noise. The paper's own formulas, and R, agree with us",
  ],
  "lag-order-ar4": ["All six rules", "Nothing"],
  "lag-order-known-ma": ["Most rates", "Chiefly one model, where the paper's own formulas agree with us"],
  "lag-order-estimated-ma": ["All but one rate", "That one, which is unexplained"],
  "lag-order-heavy-tails": ["The three rates in the text", "Nothing"],
  "matching-autoregression": [
    "One horizon; rejections that rise steeply with more",
    "The bias at 5 horizons and at 50 or more. With all responses we reject 8 to 15 points less often at 5 to 50 horizons, and with RIRSC about twice as often. A simulated covariance is nearly singular, so such figures rest on details that the paper omits",
  ],
  "matching-horizons": [
    "Bias, and coverage that falls with the horizon, once the VAR has no constant, as the design has no mean",
    "Coverage at long horizons in the shortest sample, where the covariance is nearly singular; some variances and small biases, unexplained",
  ],
  "matching-selection": [
    "RIRSC restores the coverage under SIC, and only in part under the lighter penalties",
    "The paper's RIRSC stops at horizon 1 in every sample, against the variances of its own Table 4; its VIRSC ran over horizons",
  ],
  "matching-calibration": [
    "Which subset is kept most often",
    "The paper rejects a wrong response less readily. An independent implementation agrees with us",
  ],
  "indirect-ma1": ["Few of the shares", "Most: the paper's figures do not follow from its equation (8)"],
  "compare-lags": ["The nominal level; the paper has no simulation", "Nothing"],
  "exact-drift": [
    "The nominal level of the Monte Carlo tests; the paper has no simulation",
    "The asymptotic test rejects too often, which is the paper's point",
  ],
};
