// Follows the address bar, and keeps the view that it names up to date.
import { getCages, takeToken } from './api.js';
import { cageView } from './cage.js';
import { say } from './dom.js';
import { capital, sentence } from './format.js';
import { overview } from './overview.js';
import { poll } from './poll.js';
import { needsAttention, outOfTouch } from './readings.js';

/**
 * @typedef {import('./api.js').Cage} Cage
 * @typedef {{root: HTMLElement, show: (cages: Cage[], askedMillis: number, live: boolean) => void}} View
 */

const PAUSE_MILLIS = 1000;
const STOPPING_PAUSE_MILLIS = 100;
const FRESH_MILLIS = 5000;

const [main, banner, summary, alertsProblem, noAlerts] = [
  'main',
  '#banner',
  '#summary',
  '#alerts-problem',
  '#no-alerts',
].map((selector) => /** @type {HTMLElement} */ (document.querySelector(selector)));
let visit = new AbortController();
/** @type {View | undefined} */
let view;
/** @type {Cage[] | undefined} */
let cages;
let place = '';
let trouble = '';
let askedMillis = 0;
let answeredMillis = 0;
let failed = false;

function render() {
  // By the clock as well as by failure: a laptop that wakes, or a tab that comes back, has old data and no error.
  const old = failed || Date.now() - answeredMillis > FRESH_MILLIS;
  const known = old ? cages?.map(outOfTouch) : cages;
  say(banner, trouble);
  banner.hidden = !trouble;
  if (known) {
    const online = known.filter((cage) => cage.status);
    const armed = online.filter((cage) => cage.status?.armed);
    say(summary, old ? 'Not live' : `${online.length} of ${known.length} online, ${armed.length} of them armed`);
    view?.show(known, answeredMillis, !old);
  }
  // The tab is all that shows of a page in the background.
  const count = known?.filter(needsAttention).length;
  const marks = [
    count && `(${count})`,
    old ? (known || failed) && 'Not live ·' : !alertsProblem.hidden && 'Alert problem ·',
  ];
  document.title = [...marks, place, 'Ictus'].filter(Boolean).join(' ');
}

async function refresh() {
  const startMillis = (askedMillis = Date.now());
  try {
    const answer = await getCages();
    cages = answer.cages;
    [answeredMillis, failed] = [startMillis, false];
    trouble = capital(answer.problem);
    say(alertsProblem, answer.alertsProblem && `There is a problem with alerts. ${capital(answer.alertsProblem)}`);
    alertsProblem.hidden = !answer.alertsProblem;
    noAlerts.hidden = answer.alertsConfigured;
  } catch (error) {
    failed = true;
    trouble = `Nothing here is live. ${sentence(error)}`;
  }
  render();
}

function route() {
  takeToken();
  visit.abort();
  visit = new AbortController();
  const [, id, reviewing] = /^#\/cage\/([\w.-]{1,64})(\/review)?$/.exec(location.hash) ?? [];
  view = id ? cageView(id, Boolean(reviewing), visit.signal) : overview();
  place = id ? `${id} ·` : '';
  main.replaceChildren(view.root);
  scrollTo(0, 0);
  render();
}

addEventListener('hashchange', route);
addEventListener('refresh', () => (askedMillis = 0));
document.addEventListener('visibilitychange', render);
setInterval(render, PAUSE_MILLIS);
route();
poll(async () => {
  const stopping = !failed && cages?.some((cage) => cage.status && cage.stop?.state === 'pending');
  if (stopping || Math.abs(Date.now() - askedMillis) >= PAUSE_MILLIS) {
    await refresh();
  }
}, STOPPING_PAUSE_MILLIS);
