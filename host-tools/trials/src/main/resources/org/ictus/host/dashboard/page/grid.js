// The cards, with those that need attention first.
import { card } from './card.js';
import { arrange, el } from './dom.js';
import { needsAttention } from './readings.js';

/** @typedef {import('./api.js').Cage} Cage */

/** No card moves or leaves for this long after the pointer was over one, lest a click land on another cage's Stop. */
const HOLD_MILLIS = 3000;

export function cardGrid() {
  const root = el('div', 'grid');
  /** @type {Map<string, ReturnType<typeof card>>} */
  let cards = new Map();
  let pointedMillis = 0;
  for (const type of ['pointermove', 'pointerdown', 'touchmove', 'wheel']) {
    root.addEventListener(type, () => (pointedMillis = Date.now()), { passive: true });
  }
  return {
    root,
    /** For a change that the user asked for. */
    release: () => (pointedMillis = 0),
    /** @type {(cages: Cage[], askedMillis: number, wanted: (cage: Cage) => boolean) => void} */
    show(cages, askedMillis, wanted) {
      const held = Date.now() - pointedMillis < HOLD_MILLIS;
      const before = cards;
      cards = new Map();
      for (const cage of [...cages.filter(needsAttention), ...cages.filter((other) => !needsAttention(other))]) {
        const view = before.get(cage.id) ?? card(cage.id);
        cards.set(cage.id, view);
        view.show(cage, askedMillis);
        // A card whose stop was just pressed stays, so that its outcome is seen.
        const stopped = Boolean(cage.stop) && view.root.contains(document.activeElement);
        view.root.hidden = held ? view.root.hidden : !(wanted(cage) || stopped);
      }
      if (!held) {
        arrange(
          root,
          [...cards.values()].map((view) => view.root),
        );
      }
    },
  };
}
