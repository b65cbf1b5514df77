// The keyboard of the review, and the line that explains it.
import { STEP_SECONDS } from './clip.js';
import { el } from './dom.js';

const STRIDE_SECONDS = 2;
const HELP = [
  ['↑ ↓', 'event'],
  ['O E', 'choose onset or end'],
  ['← →', `move it ${STEP_SECONDS} s, or ${STRIDE_SECONDS} s with Shift`],
  ['+ −', 'scale'],
];

/**
 * @param {import('./clip.js').ClipEditor} editor
 * @param {{mark: (verdict?: 'seizure' | 'artefact') => void, step: (by: number) => void}} actions
 * @param {AbortSignal} left
 */
export function reviewKeys(editor, { mark, step }, left) {
  addEventListener(
    'keydown',
    (event) => {
      const seconds = event.shiftKey ? STRIDE_SECONDS : STEP_SECONDS;
      // A key that is held down must not mark a run of events that nobody has looked at.
      const once = (/** @type {() => void} */ action) => () => event.repeat || action();
      const action = {
        s: once(() => mark('seizure')),
        a: once(() => mark('artefact')),
        u: once(() => mark()),
        arrowdown: () => step(1),
        arrowup: () => step(-1),
        o: () => editor.choose(0),
        e: () => editor.choose(1),
        arrowleft: () => editor.nudge(-seconds),
        arrowright: () => editor.nudge(seconds),
        z: () => editor.toggleZoom(),
        '+': () => editor.magnify(1),
        '=': () => editor.magnify(1),
        '-': () => editor.magnify(-1),
      }[event.key.toLowerCase()];
      if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        action();
      }
    },
    { signal: left },
  );
  return el(
    'p',
    'keys',
    ...HELP.map(([keys, does]) => el('span', '', ...keys.split(' ').map((key) => el('kbd', '', key)), ` ${does}`)),
  );
}
