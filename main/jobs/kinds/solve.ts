import type { ModelQuery, ModelView } from "../../../shared/protocol/model-view";

export function run(input: ModelQuery): Promise<ModelView> {
  return Promise.reject(new Error(`This job is not built yet: ${typeof input}.`));
}
