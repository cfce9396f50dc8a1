import { InputError, isInputError, type FieldPath } from "../../shared/input-error";

function pathText(fields: FieldPath): string {
  return fields.map((key, i) => (typeof key === "number" ? `[${key}]` : i === 0 ? key : `.${key}`)).join("");
}

/** Runs `work`, opening the message of any input error with the file and the field: "a.json, analysis.maxLag: ...". */
export async function withinFile<T>(name: string, above: FieldPath, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    // A study's data stand beside its analysis, not inside it.
    const path = error.path[0] === "data" ? error.path : [...above, ...error.path];
    const field = error.path.length > 0 ? `, ${pathText(path)}` : "";
    throw new InputError(`${name}${field}: ${error.message}`);
  }
}
