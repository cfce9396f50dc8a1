/** The only messages that pass between the preload and the main process. */
export const CHANNELS = {
  call: "parsimony:call",
  pick: "parsimony:pick",
  adopt: "parsimony:adopt",
  event: "parsimony:event",
} as const;
