// Every cage, with the filters and Stop all.
import { button, el, say } from './dom.js';
import { cardGrid } from './grid.js';
import { rack } from './rack.js';
import { needsAttention, unreviewed } from './readings.js';
import { stopAllControl } from './stop-all.js';

/** @typedef {import('./api.js').Cage} Cage */

/** @type {[string, (cage: Cage) => boolean][]} */
const FILTERS = [
  ['All', () => true],
  ['Needs attention', needsAttention],
  ['Armed', (cage) => cage.status?.armed ?? cage.mayBeStimulating],
  ['To review', (cage) => unreviewed(cage) > 0],
];
const BY_NUMBER = new Intl.Collator('en', { numeric: true });

/** @returns {import('./main.js').View} */
export function overview() {
  /** @type {Cage[]} */
  let cages = [];
  let askedMillis = 0;
  let live = true;
  let chosen = 0;
  const tiles = rack();
  const stopAll = stopAllControl();
  const grid = cardGrid();
  const empty = el('p', 'empty');
  const search = Object.assign(el('input'), { type: 'search', placeholder: 'Find a cage', ariaLabel: 'Find a cage' });
  const chips = FILTERS.map(([name], index) =>
    button(name, () => {
      chosen = index;
      refilter();
    }),
  );
  search.addEventListener('input', refilter);

  function refilter() {
    grid.release();
    show(cages);
  }

  /** @param {Cage[]} next */
  function show(next) {
    cages = [...next].sort((a, b) => BY_NUMBER.compare(a.id, b.id));
    const sought = search.value.trim().toLowerCase();
    grid.show(cages, askedMillis, (cage) => FILTERS[chosen][1](cage) && cage.id.toLowerCase().includes(sought));
    tiles.show(cages);
    tiles.root.hidden ||= chosen > 0 || search.value !== '';
    chips.forEach((chip, index) => {
      say(chip, `${FILTERS[index][0]} ${live || index === 0 ? cages.filter(FILTERS[index][1]).length : '?'}`);
      chip.ariaPressed = String(index === chosen);
    });
    empty.hidden = Boolean(grid.root.querySelector('.card:not([hidden])'));
    say(empty, cages.length ? 'No cage matches.' : 'No cages yet. A device appears here once it reaches the broker.');
  }

  const tools = el('div', 'toolbar', el('h1', '', 'Cages'), el('div', 'segments', ...chips), search);
  tools.append(stopAll.button);
  return {
    root: el('div', '', tools, stopAll.result, tiles.root, grid.root, empty),
    show(next, nextAskedMillis, nextLive) {
      [askedMillis, live] = [nextAskedMillis, nextLive];
      show(next);
      stopAll.show(cages, askedMillis);
    },
  };
}
