// Numbers, times and sentences for people. Times are in the browser's own zone.

const CLOCK = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });
const DAY = new Intl.DateTimeFormat('en-GB', { weekday: 'short', day: 'numeric', month: 'short' });

/** @type {(utc: string) => string} */
export const clock = (utc) => (Number.isNaN(Date.parse(utc)) ? '?' : CLOCK.format(new Date(utc)));

/** @type {(utc: string) => string} */
export const dayAndClock = (utc) =>
  Number.isNaN(Date.parse(utc)) ? '?' : `${DAY.format(new Date(utc))}, ${clock(utc)}`;

/** @type {(utc: string) => string} With the day unless it is today, since a page stays open over a weekend. */
export function when(utc) {
  const [then, now] = [new Date(utc), new Date()];
  if (then.toDateString() === now.toDateString() || Number.isNaN(then.getTime())) {
    return clock(utc);
  }
  // A device whose clock is wrong may be years out.
  return then.getFullYear() === now.getFullYear()
    ? dayAndClock(utc)
    : `${DAY.format(then)} ${then.getFullYear()}, ${clock(utc)}`;
}

/** @type {(count: number, noun: string) => string} */
export const plural = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** @type {(text: string) => string} */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @type {(error: unknown) => string} */
export const sentence = (error) => capital(error instanceof Error ? error.message : String(error));

/** @type {(seconds: number) => string} */
export const signed = (seconds) => `${seconds < 0 ? '−' : '+'}${Math.abs(seconds).toFixed(2)} s`;

/** @param {number} seconds */
export function span(seconds) {
  if (seconds < 120) {
    return `${Math.round(seconds)} s`;
  }
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
