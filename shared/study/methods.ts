import { InputError } from "../input-error";
import type { Method } from "../methods/method";
import { DATA_METHODS } from "../methods/registry";
import { quoted, suggestion } from "../wording";

const METHODS = { ...DATA_METHODS, experiment: () => import("../methods/experiment/index") };

export type MethodName = keyof typeof METHODS;

export async function loadMethod(name: string): Promise<Method> {
  if (!Object.hasOwn(METHODS, name)) {
    throw new InputError(`There is no method ${quoted(name)}. ${suggestion(name, Object.keys(METHODS))}`, ["method"]);
  }
  return (await METHODS[name as MethodName]()).method;
}
