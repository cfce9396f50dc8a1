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

/** The Monte Carlo studies of minutes each, which are `npm run test:long`. The shorter ones run with all else. */
const LONG = "test/simulation/{compare,impulse-matching,indirect,indirect-persistent,lag-order}.test.js";

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "quick",
          include: ["test/{unit,reference,simulation,cli,install}/**/*.test.{js,jsx}"],
          exclude: [LONG],
        },
      },
      { extends: true, test: { name: "long", include: [LONG] } },
    ],
    testTimeout: 240_000,
    hookTimeout: 240_000,
    maxWorkers: "100%",
    sequence: { sequencer: LongestFirst },
  },
});
