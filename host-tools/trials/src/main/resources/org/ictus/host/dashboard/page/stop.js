// The stop button. It says "stopped" only on the device's own word, and gives every outcome its time.
import { pressStop } from './api.js';
import { button, el, say } from './dom.js';
import { sentence, when } from './format.js';

/**
 * @typedef {import('./api.js').Cage} Cage
 * @typedef {import('./api.js').Stop} Stop
 */

/** A healthy device answers well within this, so from then on the user is told not to wait. */
export const SLOW_MILLIS = 2000;

/** @type {(stop: Stop | undefined, cage: Cage, waitedMillis: number) => import('./readings.js').Reading} */
function outcome(stop, { status }, waitedMillis) {
  if (!stop) {
    return ['', ''];
  }
  const time = when(stop.utc);
  if (stop.state === 'pending') {
    return status && waitedMillis <= SLOW_MILLIS
      ? ['Stopping…', 'warn']
      : ['Not confirmed yet: no answer so far. Use the stop switch on the rig.', 'bad'];
  }
  if (stop.state === 'confirmed') {
    if (!status) {
      return [`The device confirmed a stop at ${time}. It may have been armed since.`, ''];
    }
    // An "armed" that is still on its way is gone within a moment; one that stays is newer than the stop.
    return status.armed ? ['', ''] : [`Stopped at ${time}. The device confirmed it.`, 'good'];
  }
  if (status && !status.armed) {
    return [`The stop at ${time} was not confirmed, but the device now says that it is disarmed.`, 'warn'];
  }
  return [
    'Not confirmed: the output may be on. Press Stop again, or use the stop switch on the rig.\n' +
      `The stop failed at ${time}, and is not repeated. The reason then: ${stop.reason}`,
    'bad',
  ];
}

/** @param {string} id */
export function stopControl(id) {
  const note = el('p', 'note stop-note');
  note.role = 'status';
  /** @type {string | undefined} */
  let lastUtc;
  /** @type {Stop | undefined} A press that never reached the server. */
  let unsent;
  /** An answer that the server was asked for before this time says nothing of the last press. */
  let pressedMillis = 0;
  /** By this browser's clock, which may not agree with the server's. */
  let changedMillis = 0;
  let outcomeUnseen = false;

  /** @type {(...reading: import('./readings.js').Reading) => void} */
  function tell(text, tone) {
    const changed = note.textContent !== text;
    say(note, text, tone);
    if (changed && outcomeUnseen) {
      note.scrollIntoView({ block: 'nearest' });
    }
  }

  // Never disabled: a cage that looks offline or disarmed may be neither.
  const press = async () => {
    [pressedMillis, outcomeUnseen, unsent] = [Infinity, true, undefined];
    tell('Stopping…', 'warn');
    try {
      await pressStop(id);
    } catch (error) {
      unsent = { state: 'unconfirmed', utc: new Date().toISOString(), reason: sentence(error) };
    }
    pressedMillis = Date.now();
    dispatchEvent(new Event('refresh'));
  };
  const control = button('Stop', press, { className: 'stop', label: `Stop ${id}` });
  control.append(el('span', 'whom', id));
  // Somebody who has turned to another cage is not pulled back to this one.
  control.addEventListener('blur', () => (outcomeUnseen = false));

  /** @type {(cage: Cage, askedMillis: number) => void} */
  function show(cage, askedMillis) {
    if (cage.stop?.utc !== lastUtc) {
      [lastUtc, changedMillis] = [cage.stop?.utc, Date.now()];
      unsent = cage.stop ? undefined : unsent;
    }
    if (askedMillis >= pressedMillis) {
      const stop = unsent ?? cage.stop;
      tell(...outcome(stop, cage, Date.now() - changedMillis));
      outcomeUnseen &&= stop?.state === 'pending' || note.textContent === '';
      unsent = cage.status && !cage.status.armed ? undefined : unsent;
    } else if (!cage.status && pressedMillis < Infinity) {
      tell(...outcome(unsent ?? { state: 'pending', utc: '', reason: '' }, cage, Infinity));
    }
  }

  return { button: control, note, show };
}
