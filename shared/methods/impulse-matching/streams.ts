/** What each stream of random numbers is for. */
export const STREAMS = { covariance: 1, modelShocks: 2, starts: 3 } as const;
