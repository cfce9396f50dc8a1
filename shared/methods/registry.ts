import type { Method } from "./method";

/** The methods that analyse data. Each is loaded when it is first used. */
export const DATA_METHODS = {
  search: () => import("./search/index"),
  "lag-order": () => import("./lag-order/index"),
  compare: () => import("./compare/index"),
  "impulse-matching": () => import("./impulse-matching/index"),
  indirect: () => import("./indirect/index"),
  "exact-test": () => import("./exact-test/index"),
} satisfies Record<string, () => Promise<{ method: Method }>>;

export type DataMethodName = keyof typeof DATA_METHODS;
