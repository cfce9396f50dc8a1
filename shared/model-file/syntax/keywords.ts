const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Blocks that do not bear on the first-order solution. Each runs to `end;`. */
export const SKIPPED_BLOCKS = words(`
  histval mshocks estimated_params_init estimated_params_bounds estimated_params_remove observation_trends
  deterministic_trends optim_weights osr_params_bounds conditional_forecast_paths svar_identification
  moment_calibration irf_calibration shock_groups init2shocks filter_initial_state generate_irfs matched_moments
  matched_irfs matched_irfs_weights epilogue heteroskedastic_shocks ramsey_constraints
`);

/** Commands that do not bear on it. Each runs to its semicolon, over any number of lines. */
export const SKIPPED_COMMANDS = words(`
  check resid model_info model_diagnostics periods varobs varexobs estimation simul perfect_foresight_setup
  perfect_foresight_solver extended_path rplot forecast conditional_forecast plot_conditional_forecast identification
  dynare_sensitivity sensitivity shock_decomposition realtime_shock_decomposition plot_shock_decomposition
  initial_condition_decomposition calib_smoother method_of_moments model_comparison osr osr_params dynatype dynasave
  save_params_and_steady_state write_latex_dynamic_model write_latex_static_model write_latex_original_model
  write_latex_steady_state_model write_latex_parameter_table write_latex_definitions write_latex_prior_table
  collect_latex_files unit_root_vars dsample set_time prior_function posterior_function histval_file smoother2histval
  bvar_density bvar_forecast sbvar model_local_variable external_function planner_objective evaluate_planner_objective
  squeeze_shock_decomposition print_bytecode_dynamic_model print_bytecode_static_model
`);

/** The commands among those that compute results of their own. */
export const COMPUTING_COMMANDS = words(`
  estimation simul perfect_foresight_solver extended_path calib_smoother method_of_moments osr identification
  dynare_sensitivity prior_function
`);

/** The fields of `options_` that would make it another model. */
export const MODEL_OPTIONS = words("loglinear partial_information ramsey_policy discretionary_policy");

const OPTIMAL_POLICY = "optimal policy. Write the policy rule, or its first-order conditions, in the model block";
const FROM_FILE = "values read from another file. Write them in the model file";
const EDITING = "changes to a model already declared. Edit the declarations and the model block themselves";
const PAC = "auxiliary VAR and PAC expectations. Write the expectations out in the model block";

/** Statements that would change the model in a way that is not supported: what each is, and the remedy. */
export const UNSUPPORTED = new Map([
  ["ramsey_model", `Ramsey ${OPTIMAL_POLICY}`],
  ["ramsey_policy", `Ramsey ${OPTIMAL_POLICY}`],
  ["discretionary_policy", `discretionary ${OPTIMAL_POLICY}`],
  ["occbin_constraints", "occasionally binding constraints (OccBin). Keep only the equations of the reference regime"],
  ["load_params_and_steady_state", FROM_FILE],
  ["initval_file", FROM_FILE],
  ["change_type", EDITING],
  ["model_replace", EDITING],
  ["model_remove", EDITING],
  ["var_remove", EDITING],
  ["var_model", PAC],
  ["pac_model", PAC],
  ["var_expectation_model", PAC],
  ["trend_component_model", PAC],
]);

/** The statements that are read. */
export const STATEMENTS = words(`
  var varexo varexo_det parameters predetermined_variables trend_var log_trend_var model initval endval
  steady_state_model shocks steady stoch_simul estimated_params verbatim homotopy_setup
`);
