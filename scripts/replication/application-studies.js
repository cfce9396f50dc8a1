// The application of Hall, Inoue, Nason and Rossi (2009): the model of Altig, Christiano, Eichenbaum and Lindé on ten US series.

export const DATA_FILE = "acel.csv";
export const MODEL_FILE = "US_ACEL1m_rep.mod";
export const TECHNOLOGY_FILE = "technology-timing.mod";

/** The published file fixes some choices a period ahead. Technology shocks are seen before those choices are made. */
export const withTechnologyTiming = (text) => text.replace(/^(\w+)_tpred = \1_tlead\(-1\);/gm, "$1_tpred = $1_t;");

const TREND = "mu_z_t + alpha/(1 - alpha)*mu_ups_t";
const OBSERVED = {
  dpinv: "-mu_ups_t",
  dprod: `diff(ytilde_t - h_t) + ${TREND}`,
  infl: "pi_tpred",
  capu: "u_tpred",
  hours: "h_t",
  prodwage: "ytilde_t - h_t - wtilde_tpred",
  cy: "c_tpred - ytilde_t",
  iy: "i_tpred - ytilde_t",
  ffr: "interest",
  vel: "ytilde_t - q_t",
};
const LEVELS = {
  output: "cumsum(dprod) + hours",
  wage: "cumsum(dprod) - prodwage",
  consumption: "output + cy",
  investment: "output + iy - cumsum(dpinv)",
  money: "4*(infl + diff(output - vel))",
  price: "cumsum(dpinv)",
};
const MATCHED = ["output", "money", "infl", "ffr", "capu", "hours", "wage", "consumption", "investment", "vel"];
const [EMBODIED, NEUTRAL, POLICY] = ["eps_muups_", "eps_muz_", "epsilon_M_"];

const PERSISTENCE = [-0.99, 0.99];
const RESPONSE = [-10, 10];
const SIZE = [0.001, 2];
const BOUNDS = {
  rho_M: PERSISTENCE,
  rho_xz: PERSISTENCE,
  c_z: RESPONSE,
  rho_muz: PERSISTENCE,
  rho_xups: PERSISTENCE,
  c_ups: RESPONSE,
  rho_muups: PERSISTENCE,
  [`stderr ${POLICY}`]: SIZE,
  [`stderr ${NEUTRAL}`]: SIZE,
  [`stderr ${EMBODIED}`]: SIZE,
  epsilon: [0.05, 5],
  kappa: [0.1, 50],
  xi_w: [0.01, 0.99],
  b: [0, 0.98],
  sigma_a: [0.001, 100],
  cp_z: RESPONSE,
  cp_ups: RESPONSE,
  gamma: [0.0001, 5],
  lambda_f: [1.001, 2],
};

/** With homogeneous capital gamma = (1 - xi)(1 - beta xi)/xi, and a price lasts 1/(1 - xi) quarters. */
const DURATION = "1/(1 - (1 + beta + gamma - sqrt((1 + beta + gamma)^2 - 4*beta))/(2*beta))";

function study(title, names, match, model = {}) {
  return {
    version: 1,
    title,
    seed: 1,
    data: { file: DATA_FILE },
    analysis: {
      method: "impulse-matching",
      series: Object.fromEntries(Object.keys(OBSERVED).map((name) => [name, name])),
      responses: {
        lags: 4,
        horizon: 19,
        identification: "shapiro-watson",
        permanent: 2,
        policy: "ffr",
        shocks: [EMBODIED, NEUTRAL, "s3", "s4", "s5", "s6", "s7", "s8", POLICY, "s10"],
        derived: LEVELS,
        covariance: "bootstrap",
      },
      model: { file: MODEL_FILE, observe: OBSERVED, reverse: [POLICY], ...model },
      estimate: names.map((name) => ({ name, lower: BOUNDS[name][0], upper: BOUNDS[name][1] })),
      functions: { duration: DURATION },
      match,
      weighting: "diagonal",
      starts: 1,
    },
  };
}

const responsesTo = (shock) => MATCHED.map((variable) => [variable, shock]);

// Their parameters are in the order of the paper's tables.
const table1 = study(
  "ACEL: three shocks",
  Object.keys(BOUNDS).slice(0, 18),
  [...responsesTo(POLICY), ...responsesTo(NEUTRAL), ...responsesTo(EMBODIED), ["price", EMBODIED]],
  {
    reverse: [POLICY, EMBODIED],
    forShock: { [NEUTRAL]: { file: TECHNOLOGY_FILE }, [EMBODIED]: { file: TECHNOLOGY_FILE } },
  },
);
const table2 = study(
  "ACEL: the policy shock",
  ["rho_M", `stderr ${POLICY}`, "epsilon", "kappa", "xi_w", "b", "lambda_f", "sigma_a", "gamma"],
  responsesTo(POLICY),
);

export const STUDIES = {
  table1,
  table2,
  table1Starts: { ...table1, analysis: { ...table1.analysis, criteria: "none", starts: 5 } },
};
