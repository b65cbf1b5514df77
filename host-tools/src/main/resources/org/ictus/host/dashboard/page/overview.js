// Every cage, in a fixed order.
import { card } from './card.js';
import { button, el, say } from './dom.js';
import { rack } from './rack.js';
import { needsAttention, unreviewed } from './readings.js';
import { stopAllControl } from './stop-all.js';

/** @typedef {import('./api.js').Cage} Cage */

/** @type {[string, (cage: Cage) => boolean][]} */
const FILTERS = [
  ['All', () => true],
  ['Needs attention', needsAttention],
  ['Armed', (cage) => Boolean((cage.status ?? cage.lastStatus)?.armed)],
  ['To review', (cage) => unreviewed(cage) > 0],
];
const BY_NUMBER = new Intl.Collator('en', { numeric: true });

/** @returns {import('./main.js').View} */
export function overview() {
  /** @type {Map<string, ReturnType<typeof card>>} */
  const cards = new Map();
  /** @type {Cage[]} */
  let cages = [];
  let chosen = 0;
  const tiles = rack();
  const stopAll = stopAllControl();
  const grid = el('div', 'grid');
  const empty = el('p', 'empty');
  const search = Object.assign(el('input'), { type: 'search', placeholder: 'Find a cage', ariaLabel: 'Find a cage' });
  const chips = FILTERS.map(([name], index) =>
    button(name, () => {
      chosen = index;
      show(cages);
    }),
  );
  search.addEventListener('input', () => show(cages));

  /** @param {Cage[]} next */
  function show(next) {
    cages = [...next].sort((a, b) => BY_NUMBER.compare(a.id, b.id));
    // A dashboard that was started again may have fewer.
    for (const id of [...cards.keys()].filter((known) => !cages.some((cage) => cage.id === known))) {
      cards.get(id)?.root.remove();
      cards.delete(id);
    }
    cages.forEach((cage, place) => {
      const view = cards.get(cage.id) ?? card(cage.id);
      if (!cards.has(cage.id)) {
        cards.set(cage.id, view);
        grid.insertBefore(view.root, grid.children[place] ?? null);
      }
      view.show(cage);
      // A card whose stop was just pressed stays, so that its outcome is seen.
      const wanted = FILTERS[chosen][1](cage) || (Boolean(cage.stop) && view.root.contains(document.activeElement));
      view.root.hidden = !wanted || !cage.id.toLowerCase().includes(search.value.trim().toLowerCase());
    });
    tiles.show(cages);
    tiles.root.hidden ||= chosen > 0 || search.value !== '';
    chips.forEach((chip, index) => {
      say(chip, `${FILTERS[index][0]} ${cages.filter(FILTERS[index][1]).length}`);
      chip.ariaPressed = String(index === chosen);
    });
    empty.hidden = [...cards.values()].some(({ root }) => !root.hidden);
    say(empty, cages.length ? 'No cage matches.' : 'No cages yet. A device appears here once it reaches the broker.');
  }

  const tools = el('div', 'toolbar', el('h1', '', 'Cages'), el('div', 'segments', ...chips), search);
  tools.append(stopAll.button);
  return {
    root: el('div', '', tools, stopAll.note, tiles.root, grid, empty),
    show(next, askedMillis) {
      show(next);
      stopAll.show(cages, askedMillis);
    },
  };
}
