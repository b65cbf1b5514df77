// A small tile for each cage, so that more cages than there is room for cards can still be seen at once.
import { el, link, say } from './dom.js';
import { needsAttention, output, presence } from './readings.js';

/** @typedef {import('./api.js').Cage} Cage */

/** About as many cards as a laptop shows. */
const FEW_CAGES = 12;

/** @type {(cage: Cage) => import('./readings.js').Reading} */
function sign(cage) {
  if (needsAttention(cage)) {
    return ['!', 'bad'];
  }
  if (!cage.status) {
    return ['?', 'warn'];
  }
  return cage.status.armed ? ['●', 'armed'] : ['○', ''];
}

/**
 * The word that all ids start with, such as "cage". Tiles leave it out, to have room for what tells them apart.
 * @param {Cage[]} cages
 */
function sharedStart(cages) {
  const word = /^\D*/.exec(cages[0]?.id ?? '')?.[0] ?? '';
  return cages.every(({ id }) => id.startsWith(word) && id !== word) ? word : '';
}

export function rack() {
  const tiles = el('div', 'rack');
  const root = el('nav', '', el('p', 'rack-key', '● armed · ○ disarmed · ! needs attention · ? not live'), tiles);
  root.ariaLabel = 'All cages';
  return {
    root,
    /** @param {Cage[]} cages */
    show(cages) {
      root.hidden = cages.length <= FEW_CAGES;
      const ids = cages.map(({ id }) => id).join();
      if (tiles.dataset.ids !== ids) {
        tiles.dataset.ids = ids;
        tiles.replaceChildren(...cages.map(({ id }) => link('', `#/cage/${id}`)));
      }
      const skipped = sharedStart(cages).length;
      tiles.style.setProperty('--letters', String(Math.max(0, ...cages.map(({ id }) => id.length - skipped))));
      tiles.querySelectorAll('a').forEach((tile, place) => {
        const cage = cages[place];
        const [mark, tone] = sign(cage);
        say(tile, `${mark} ${cage.id.slice(skipped)}`, tone);
        tile.ariaLabel = tile.title = [
          `${cage.id}: ${presence(cage)[0]}, ${output(cage)[0].toLowerCase()}`,
          ...cage.attention.map(({ title }) => title),
        ].join('. ');
      });
    },
  };
}
