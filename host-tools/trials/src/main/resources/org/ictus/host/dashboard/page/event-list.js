// The events of one cage, oldest first. Only those near the chosen one are in the page, however many there are.
import { button, el } from './dom.js';
import { capital, dayAndClock, span } from './format.js';

/** @typedef {import('./api.js').BlindEvent} BlindEvent */

const NEAR = 100;

/** @param {(index: number) => void} choose */
export function eventList(choose) {
  const root = el('div', 'events');

  /** @type {(event: BlindEvent, index: number) => HTMLElement} */
  function row({ utc, review, alarmSeconds, endSeconds }, index) {
    const seconds = review?.verdict === 'seizure' ? review.endSeconds - review.onsetSeconds : endSeconds - alarmSeconds;
    const entry = button('', () => choose(index), { className: `event ${review?.verdict ?? 'open'}` });
    entry.append(
      el('span', 'when', dayAndClock(utc)),
      el('span', 'length', span(seconds)),
      el('span', 'verdict', capital(review?.verdict ?? 'new')),
    );
    return entry;
  }

  /** @type {(events: BlindEvent[], chosen: number) => void} */
  function show(events, chosen) {
    const [from, to] = [Math.max(0, chosen - NEAR), Math.min(events.length, chosen + NEAR)];
    const rows = events.slice(from, to).map((event, offset) => row(event, from + offset));
    const focused = root.contains(document.activeElement);
    root.replaceChildren(
      ...(from > 0 ? [button(`${from} earlier`, () => choose(from - 1), { className: 'more' })] : []),
      ...rows,
      ...(to < events.length ? [button(`${events.length - to} later`, () => choose(to), { className: 'more' })] : []),
    );
    const current = rows[chosen - from];
    if (current) {
      current.ariaCurrent = 'true';
      // Not scrollIntoView, which on a phone would scroll the clip out of sight.
      root.scrollTop = current.offsetTop - (root.clientHeight - current.clientHeight) / 2;
      if (focused) {
        current.focus({ preventScroll: true });
      }
    }
  }
  return { root, show };
}
