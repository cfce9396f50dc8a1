/** What is known of the job under way. Times are in milliseconds since it first handed out tasks. */
export interface Pace {
  readonly elapsed: number;
  readonly tasksDone: number;
  readonly tasksWaiting: number;
  /** The share of the whole job done in that time, and still to do, as it reports them. */
  readonly shareDone: number;
  readonly shareLeft: number;
}

/** A new worker compiles the hot code afresh, on a core that the first worker's compiler would have used. */
const START_COST = 600;
/** Early tasks run before that compiling is done, so an estimate made at time t must clear this over t as well. */
const COLD_ALLOWANCE = 400_000;

/** Whether the work left is enough to repay starting more workers. */
export function repaysMoreWorkers({ elapsed, tasksDone, tasksWaiting, shareDone, shareLeft }: Pace): boolean {
  const timeLeft = elapsed * Math.max(tasksWaiting / (tasksDone + 1), shareDone > 0 ? shareLeft / shareDone : 0);
  return timeLeft > START_COST + COLD_ALLOWANCE / elapsed;
}
