export function run(input: { file: string }): Promise<unknown> {
  return Promise.reject(new Error(`This job is not built yet: ${typeof input}.`));
}
