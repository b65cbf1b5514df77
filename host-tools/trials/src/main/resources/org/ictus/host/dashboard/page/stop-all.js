// The button that stops every cage. It counts a cage as stopped only on that device's own word, and keeps the count
// as the record of one press, whatever happens to the cages afterwards.
import { pressStopAll } from './api.js';
import { button, el, say } from './dom.js';
import { plural, sentence, when } from './format.js';
import { SLOW_MILLIS } from './stop.js';

/**
 * @typedef {import('./api.js').Cage} Cage
 * @typedef {{state: import('./api.js').Stop['state'], sinceMillis: number}} Result
 * @typedef {{utc: string, sentMillis: number, results: Map<string, Result>}} Press
 */

const NAMED_CAGES = 10;

/** @type {(ids: string[]) => string} */
const named = (ids) =>
  ids.slice(0, NAMED_CAGES).join(', ') + (ids.length > NAMED_CAGES ? ` and ${ids.length - NAMED_CAGES} more` : '');

/** @type {(press: Press, cages: Cage[]) => void} Keeps each cage's first outcome, which the server may later forget. */
function record({ results }, cages) {
  for (const { id, stop } of cages) {
    // A cage that is new to the page was stopped too, if the server knew it in time.
    if (results.get(id)?.state === 'pending' || (stop && !results.has(id))) {
      results.set(id, { state: stop?.state ?? 'unconfirmed', sinceMillis: Date.now() });
    }
  }
}

/** @type {(press: Press, cages: Cage[], askedMillis: number) => import('./readings.js').Reading} */
function outcome({ utc, sentMillis, results }, cages, askedMillis) {
  // A "disarmed" from before the press cannot stand in for a confirmation. Ages are rounded down to whole seconds.
  const vouched = (/** @type {Cage} */ { id, heardSecondsAgo }) =>
    results.get(id)?.state === 'confirmed' || askedMillis - 1000 * ((heardSecondsAgo ?? Infinity) + 1) > sentMillis;
  const statuses = new Map(cages.filter(vouched).map(({ id, status }) => [id, status]));
  /** @type {(wanted: (result: Result, armed: boolean | undefined) => unknown) => string[]} */
  const ids = (wanted) => [...results].filter(([id, it]) => wanted(it, statuses.get(id)?.armed)).map(([id]) => id);
  const confirmed = ids(({ state }) => state === 'confirmed').length;
  const waiting = ids(({ state }) => state === 'pending').length > 0;
  if (waiting && Date.now() - sentMillis <= SLOW_MILLIS) {
    return ['Stopping…', 'warn'];
  }
  const doubtful = ids(({ state }, armed) => state !== 'confirmed' && armed !== false);
  const disarmed = ids(({ state }, armed) => state !== 'confirmed' && armed === false);
  // An "armed" from just before the stop may still be on its way.
  const rearmed = ids(
    ({ state, sinceMillis }, armed) => state === 'confirmed' && armed && Date.now() - sinceMillis > SLOW_MILLIS,
  );
  const unheard = ids(({ state }, armed) => state === 'confirmed' && armed === undefined);
  const count = confirmed === results.size ? `all ${confirmed}` : `${confirmed} of ${results.size}`;
  const sentences = [
    waiting
      ? `Stopping since ${when(utc)}: ${count} devices have confirmed it so far.`
      : `Stop all at ${when(utc)}: ${count} devices confirmed it.`,
    doubtful.length && `The output may be on in ${named(doubtful)}; press Stop again, or use the switch on the rig.`,
    disarmed.length && `Not confirmed, but disarmed now: ${named(disarmed)}.`,
    rearmed.length && `Armed again since: ${named(rearmed)}.`,
    unheard.length && `Not live now, and may have been armed since: ${named(unheard)}.`,
  ].filter(Boolean);
  return [sentences.join(' '), doubtful.length ? 'bad' : sentences.length > 1 ? '' : 'good'];
}

export function stopAllControl() {
  const note = el('p', 'note stop-all-note');
  note.role = 'status';
  /** @type {Cage[]} */
  let cages = [];
  /** @type {Press | undefined} */
  let last;

  // It asks first, since one slip would interrupt a whole trial, and this page cannot arm.
  const press = async () => {
    if (!confirm(`Stop all ${plural(cages.length, 'cage')}? Only 'ictus arm' starts them again.`)) {
      return;
    }
    last = undefined;
    say(note, 'Stopping…', 'warn');
    const utc = new Date().toISOString();
    try {
      await pressStopAll();
      const results = new Map(cages.map(({ id }) => [id, /** @type {Result} */ ({ state: 'pending' })]));
      last = { utc, sentMillis: Date.now(), results };
    } catch (error) {
      const advice = 'Any output may be on: press again, or use the stop switches.';
      say(note, `Stop all failed at ${when(utc)}. ${advice} The reason then: ${sentence(error)}`, 'bad');
    }
    dispatchEvent(new Event('refresh'));
  };
  const control = button('Stop all', press, { className: 'stop stop-all' });
  const dismiss = () => {
    last = undefined;
    say(note, '');
  };

  return {
    button: control,
    result: el('div', 'stop-all-result', note, button('Dismiss', dismiss)),
    /**
     * @param {Cage[]} next
     * @param {number} askedMillis when the server was asked for them; an answer from before the press says nothing of it
     */
    show(next, askedMillis) {
      cages = next;
      control.hidden = cages.length < 2;
      if (last) {
        record(last, askedMillis >= last.sentMillis ? cages : []);
        say(note, ...outcome(last, cages, askedMillis));
      }
    },
  };
}
