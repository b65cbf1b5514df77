/**
 * Runs `step` again and again, never two at once. The page polls because a browser allows only six connections to one
 * server: a stream held open in each of a few tabs would leave none for a stop.
 * @param {() => Promise<void>} step
 * @param {number} pauseMillis
 * @param {AbortSignal} [until]
 */
export async function poll(step, pauseMillis, until) {
  while (!until?.aborted) {
    await step().catch(reportError);
    await new Promise((resolve) => setTimeout(resolve, pauseMillis));
  }
}
