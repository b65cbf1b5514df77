// The button that stops every cage. It counts a cage as stopped only on that device's own word.
import { pressStopAll } from './api.js';
import { button, el, say } from './dom.js';
import { plural, sentence } from './format.js';

/** @typedef {import('./api.js').Cage} Cage */

const NAMED_CAGES = 10;

/** @type {(cages: Cage[]) => import('./readings.js').Reading} */
function outcome(cages) {
  const open = cages.filter(({ stop, status }) => stop?.state !== 'confirmed' || status?.armed);
  if (open.length === 0) {
    return [`Stopped. All ${cages.length} devices confirmed it.`, 'good'];
  }
  const named = open.slice(0, NAMED_CAGES).map(({ id }) => id);
  const rest = open.length > NAMED_CAGES ? ` and ${open.length - NAMED_CAGES} more` : '';
  return [
    `${cages.length - open.length} of ${cages.length} stopped. ` +
      `The output may be on in ${named.join(', ')}${rest}; use the stop switch on the rig.`,
    'bad',
  ];
}

export function stopAllControl() {
  const note = el('p', 'note stop-all-note');
  note.role = 'status';
  /** @type {Cage[]} */
  let cages = [];
  let pressedMillis = Infinity;

  // It asks first, since one slip would interrupt a whole trial, and this page cannot arm.
  const press = async () => {
    if (!confirm(`Stop all ${plural(cages.length, 'cage')}? Only 'ictus arm' starts them again.`)) {
      return;
    }
    pressedMillis = Infinity;
    say(note, 'Stopping…', 'warn');
    try {
      await pressStopAll();
      pressedMillis = Date.now();
    } catch (error) {
      say(note, `Not confirmed: any output may be on. Use the stop switches. ${sentence(error)}`, 'bad');
    }
    dispatchEvent(new Event('refresh'));
  };
  const control = button('Stop all', press, { className: 'stop stop-all' });

  return {
    button: control,
    note,
    /**
     * @param {Cage[]} next
     * @param {number} askedMillis when the server was asked for them; an answer from before the press says nothing of it
     */
    show(next, askedMillis) {
      cages = next;
      control.hidden = cages.length < 2;
      if (askedMillis >= pressedMillis) {
        // The server forgets a stop once its device is armed anew, and the count is then history.
        if (cages.some(({ stop }) => !stop) && cages.every(({ stop }) => !stop || stop.state === 'confirmed')) {
          pressedMillis = Infinity;
          say(note, '');
        } else {
          say(note, ...outcome(cages));
        }
      }
    },
  };
}
