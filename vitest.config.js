import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** Files that take minutes. They start first, so that no core is left idle at the end. */
const LONGEST = /test[/\\](?:cli[/\\]examples|install[/\\]|simulation[/\\])/;

class LongestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (LONGEST.test(moduleId) ? Number(moduleId.includes("simulation")) : 2);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ["test/{unit,reference,simulation,cli,install}/**/*.test.{js,jsx}"],
    testTimeout: 240_000,
    hookTimeout: 240_000,
    maxWorkers: "100%",
    sequence: { sequencer: LongestFirst },
  },
});
