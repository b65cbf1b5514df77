// One cage: its card as a heading, which keeps Stop in reach, above the live view or the review.
import { card } from './card.js';
import { el, link } from './dom.js';
import { LiveView } from './live.js';
import { ReviewView } from './review.js';

/**
 * @param {string} id
 * @param {boolean} reviewing
 * @param {AbortSignal} left
 * @returns {import('./main.js').View}
 */
export function cageView(id, reviewing, left) {
  const heading = card(id);
  heading.root.classList.add('wide', reviewing ? 'brief' : 'full');
  heading.root.querySelectorAll('.actions a')[Number(reviewing)].ariaCurrent = 'page';
  const body = reviewing ? new ReviewView(id, left) : new LiveView(id, left);
  const missing = el('p', 'empty', `There is no cage ${id}.`);
  missing.hidden = true;
  return {
    root: el('div', '', link('back', '#/', '← All cages'), heading.root, body.root, missing),
    show(cages, askedMillis) {
      const cage = cages.find((candidate) => candidate.id === id);
      heading.root.hidden = body.root.hidden = !cage;
      missing.hidden = Boolean(cage);
      if (cage) {
        heading.show(cage, askedMillis);
        body.show(cage);
      }
    },
  };
}
