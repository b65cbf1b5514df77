// A cage's conditions that need somebody, as the server lists them.
import { acknowledge } from './api.js';
import { arrange, button, el, say } from './dom.js';
import { capital, sentence, when } from './format.js';

/** @typedef {import('./api.js').Notice} Notice */

/**
 * One occurrence of a condition. Its button can acknowledge no later one.
 * @param {string} cage
 * @param {Notice} occurrence
 */
function noticeView(cage, occurrence) {
  const [since, detail, failure] = [el('span', 'since'), el('p', 'detail'), el('p', 'failure')];
  failure.role = 'status';
  const press = async () => {
    say(failure, '');
    try {
      await acknowledge(cage, occurrence);
    } catch (error) {
      say(failure, `Not acknowledged at ${when(new Date().toISOString())}. ${sentence(error)}`);
    }
    dispatchEvent(new Event('refresh'));
  };
  const control = button('', press);
  const root = el('div', 'note notice', el('h3', '', occurrence.title), detail, since, control, failure);
  root.dataset.condition = occurrence.condition;
  return {
    root,
    /** @param {Notice} notice */
    show(notice) {
      root.dataset.tone = notice.acknowledged ? 'faint' : 'bad';
      say(since, `Since ${when(notice.sinceUtc)}`);
      say(detail, capital(notice.detail));
      // The button keeps its place, so that a second click cannot land on the next notice.
      say(control, notice.acknowledged ? 'Acknowledged' : 'Acknowledge');
      control.disabled = failure.hidden = notice.acknowledged;
    },
  };
}

/** @param {string} cage */
export function noticeList(cage) {
  const root = el('div', 'notices');
  /** @type {Map<string, ReturnType<typeof noticeView>>} */
  let views = new Map();
  return {
    root,
    /** @param {Notice[]} notices */
    show(notices) {
      const before = views;
      views = new Map();
      for (const notice of notices) {
        const key = `${notice.condition} ${notice.sinceUtc}`;
        const view = before.get(key) ?? noticeView(cage, notice);
        views.set(key, view);
        view.show(notice);
      }
      arrange(
        root,
        [...views.values()].map((view) => view.root),
      );
    },
  };
}
