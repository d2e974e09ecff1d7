export class DeadlineError extends Error {}

const STEP_SECONDS = 0.5;

/**
 * Gives up on `work` after `seconds`. The caller must stop whatever is still running. The time is counted in steps,
 * so that a long calculation of our own, during which no answer can be heard, takes up only one.
 */
export async function withDeadline<Value>(work: Promise<Value>, seconds: number): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const wait = (left: number): void => {
      if (left <= 0) reject(new DeadlineError(`it did not answer within ${seconds} s`));
      else timer = setTimeout(wait, Math.min(left, STEP_SECONDS) * 1000, left - STEP_SECONDS);
    };
    wait(seconds);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
