// One cage at a glance. It is built once and updated in place, so that no refresh can swallow a click on Stop.
import { el, link, say } from './dom.js';
import { dayAndClock, plural } from './format.js';
import { noticeList } from './notices.js';
import * as readings from './readings.js';
import { stopControl } from './stop.js';

/** @typedef {import('./api.js').Cage} Cage */

const HOURS = 24;
const NEAR_LIMIT = 0.8;

/** @type {(name: string, ...content: (Node | string)[]) => HTMLElement} */
const fact = (name, ...content) => el('div', 'fact', el('dt', '', name), el('dd', '', ...content));

/** @param {string} name */
function doseMeter(name) {
  const fill = el('i');
  const figure = el('span', 'figure');
  const root = fact(name, el('span', 'meter', fill), figure);
  root.title = 'Trains, real and sham alike, against the limit in the profile';
  return {
    root,
    /** @type {(used?: number, limit?: number) => void} */
    show(used = 0, limit) {
      const share = limit ? used / limit : 0;
      const tone = share >= 1 ? 'bad' : share >= NEAR_LIMIT ? 'warn' : '';
      fill.style.width = `${Math.min(100, 100 * share)}%`;
      say(fill, '', tone);
      say(figure, limit ? `${used} of ${limit}` : limit === 0 ? 'no output' : '–', limit ? tone : 'faint');
    },
  };
}

function eventBars() {
  const bars = Array.from({ length: HOURS }, () => el('i'));
  const figure = el('span', 'figure');
  const root = fact('Events, 24 h', el('span', 'bars', ...bars), figure);
  return {
    root,
    /** @param {Cage['events']} events */
    show({ hourly, total, lastUtc }) {
      const most = Math.max(1, ...hourly);
      bars.forEach((bar, hour) => (bar.style.height = `${(100 * (hourly[hour] ?? 0)) / most}%`));
      say(figure, String(hourly.reduce((sum, count) => sum + count, 0)));
      root.title = total ? `${plural(total, 'event')} in all; the last on ${dayAndClock(lastUtc)}` : 'No events yet';
    },
  };
}

/** @param {string} id */
export function card(id) {
  const [presence, output, therapy, signal, image] = ['pill', 'output', 'therapy', 'signal', 'hash'].map((name) =>
    el('span', name),
  );
  const subject = el('span', 'subject');
  const simulated = el('span', 'tag', 'Simulated');
  const detecting = el('span', 'tag detecting', 'Detecting');
  const problem = el('p', 'note');
  const notices = noticeList(id);
  const review = link('button', `#/cage/${id}/review`);
  const [events, hour, day, stop] = [eventBars(), doseMeter('Dose, 1 h'), doseMeter('Dose, 24 h'), stopControl(id)];
  const root = el(
    'article',
    'card',
    el('div', 'title', el('h2', '', link('', `#/cage/${id}`, id)), simulated, presence),
    el('p', 'state', output, therapy, detecting),
    el(
      'dl',
      '',
      fact('Subject', subject),
      fact('Signal', signal),
      fact('Image', image),
      events.root,
      hour.root,
      day.root,
    ),
    el('div', 'notes', stop.note, notices.root, problem),
    el('div', 'actions', link('button', `#/cage/${id}`, 'Live'), review, stop.button),
  );
  root.dataset.cage = id;
  let shown = '';

  /** @type {(cage: Cage, askedMillis: number) => void} */
  function show(cage, askedMillis) {
    stop.show(cage, askedMillis);
    notices.show(cage.attention);
    const state = JSON.stringify({ ...cage, heardSecondsAgo: readings.presence(cage) });
    if (state === shown) {
      return;
    }
    shown = state;
    say(subject, ...readings.subject(cage));
    say(presence, ...readings.presence(cage));
    say(output, ...readings.output(cage));
    say(therapy, ...readings.therapy(cage));
    say(signal, ...readings.signal(cage));
    say(image, ...readings.image(cage));
    say(problem, readings.problem(cage), 'warn');
    say(review, readings.unreviewed(cage) ? `Review ${readings.unreviewed(cage)}` : 'Review');
    image.title = cage.status?.image ?? '';
    simulated.hidden = !cage.simulated;
    simulated.title = cage.board;
    detecting.hidden = !(cage.status?.signal && cage.events.detecting && !cage.copyProblem);
    events.show(cage.events);
    hour.show(cage.health?.trainsLastHour, cage.health?.trainsPerHour);
    day.show(cage.health?.trainsLastDay, cage.health?.trainsPerDay);
    root.classList.toggle('needs-attention', readings.needsAttention(cage));
    root.dataset.state = !cage.status ? 'stale' : cage.status.armed ? 'armed' : 'idle';
  }
  return { root, show };
}
