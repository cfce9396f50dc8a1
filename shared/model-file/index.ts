export { loadModel } from "./load";
export type { Model } from "./model";
export { faultText } from "./place";
export { modelSimulator, variablePosition, type ModelSimulator } from "./simulation/simulator";
export { parametersOf, parameterSymbol, type ModelParameter } from "./solution/calibration";
export { responsesTo } from "./solution/paths";
export { isFault, ModelSolver, solveModel, type Probes, type Solution } from "./solution/solver";
export { observedName } from "./syntax/additions";
