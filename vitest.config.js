import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/{unit,reference,simulation,cli,install}/**/*.test.{js,jsx}"],
    testTimeout: 240_000,
    hookTimeout: 240_000,
    maxWorkers: "100%",
  },
});
