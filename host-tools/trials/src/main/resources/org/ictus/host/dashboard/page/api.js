// Version 1 of the server's routes, and the shapes of its answers.

/**
 * @typedef {{armed: boolean, signal: boolean, trial: boolean, image: string, mode: string, profile: string,
 *   problem: string, subject: string, imageSubject: string, imageVersion: number}} Status
 * @typedef {{trainsLastHour: number, trainsPerHour: number, trainsLastDay: number, trainsPerDay: number,
 *   channels: number, badChannels: {name: string, quality: string}[]}} Health
 * @typedef {{state: 'pending' | 'confirmed' | 'unconfirmed', utc: string, reason: string}} Stop
 * @typedef {{condition: string, title: string, detail: string, sinceUtc: string, acknowledged: boolean}} Notice
 * @typedef {{id: string, link: 'live' | 'silent' | 'offline' | 'unheard', heardSecondsAgo: ?number, board: string,
 *   simulated: boolean, status?: Status, lastStatus?: Status, health?: Health, stop?: Stop, copyProblem: string,
 *   attention: Notice[], mayBeStimulating: boolean, shutDown: boolean,
 *   events: {total: number, detecting: boolean, lastUtc: string, hourly: number[]}, reviewed: ?number}} Cage
 * @typedef {{name: string, microvolts: (?number)[]}} Channel
 * @typedef {{alarmSeconds: number, endSeconds: ?number}} Detection
 * @typedef {{kind: 'score', seconds: number, score: ?number, threshold: number, unit: string, stepSeconds: number,
 *   detections?: Detection[]}} ScorePreview
 * @typedef {{kind: 'eeg', seconds: number, rateHz: number, points: number, hidden: boolean,
 *   channels: Channel[]}} EegPreview
 * @typedef {{verdict: 'seizure' | 'artefact', onsetSeconds: number, endSeconds: number}} Review
 * @typedef {{id: number, utc: string, alarmSeconds: number, endSeconds: number, ended: boolean, channel: string,
 *   review?: Review}} BlindEvent
 * @typedef {{startSeconds: number, stepSeconds: number, firstChannel: number, channelCount: number,
 *   channels: Channel[], damaged: boolean}} Clip
 */

const UNAUTHORIZED = 401;
const QUICK_MILLIS = 4000;
/** The first look at a long journal reads all of it. */
const PATIENT_MILLIS = 120_000;

/** The token of the link that opened this tab. All tabs share the stored one, so only a token that works replaces it. */
let offeredToken = '';

/** Moves a token out of the address bar, where it would end up in bookmarks and screenshots. */
export function takeToken() {
  const token = /^#token=(\w+)$/.exec(location.hash)?.[1];
  if (token) {
    offeredToken = token;
    history.replaceState(null, '', '#/');
  }
}

/**
 * Throws an error whose message is a sentence for the user.
 * @param {string} method
 * @param {string} path
 * @param {number} waitMillis
 * @param {object} [body]
 * @returns {Promise<any>}
 */
async function call(method, path, waitMillis, body) {
  const offered = offeredToken;
  let response, answer;
  try {
    response = await fetch(`/api/v1/cages${path}`, {
      method,
      headers: { Authorization: `Bearer ${offered || localStorage.getItem('token')}` },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(waitMillis),
    });
    answer = await response.json();
  } catch (cause) {
    throw new Error("'ictus dashboard' does not answer; check that it is still running.", { cause });
  }
  if (offered && (response.ok || response.status === UNAUTHORIZED)) {
    offeredToken = offeredToken === offered ? '' : offeredToken;
    if (!response.ok) {
      return call(method, path, waitMillis, body);
    }
    localStorage.setItem('token', offered);
  }
  if (!response.ok) {
    throw new Error(answer.error);
  }
  return answer;
}

/** @returns {Promise<{problem: string, alertsConfigured: boolean, alertsProblem: string, cages: Cage[]}>} */
export const getCages = () => call('GET', '', QUICK_MILLIS);

/** @type {(cage: string) => Promise<Stop>} */
export const pressStop = (cage) => call('POST', `/${cage}/stop`, QUICK_MILLIS);

/** @type {(cage: string, notice: Notice) => Promise<unknown>} */
export const acknowledge = (cage, { condition, sinceUtc }) =>
  call('POST', `/${cage}/attention/${condition}/acknowledge`, QUICK_MILLIS, { sinceUtc });

/** @type {() => Promise<unknown>} */
export const pressStopAll = () => call('POST', '/stop', QUICK_MILLIS);

/**
 * @type {(cage: string, after: number) =>
 *   Promise<{previews: (ScorePreview | EegPreview)[], last: number, ageMillis: ?number}>}
 */
export const getPreviews = (cage, after) => call('GET', `/${cage}/previews?after=${after}`, QUICK_MILLIS);

/** @type {(cage: string) => Promise<{problem: string, remark: string, losses?: string, events: BlindEvent[]}>} */
export const getEvents = (cage) => call('GET', `/${cage}/events`, PATIENT_MILLIS);

/** @type {(cage: string, event: number, channel?: number) => Promise<Clip>} */
export const getClip = (cage, event, channel) =>
  call('GET', `/${cage}/events/${event}/clip${channel === undefined ? '' : `?channel=${channel}`}`, PATIENT_MILLIS);

/** @type {(cage: string, event: number, review?: Review) => Promise<unknown>} */
export const setReview = (cage, event, review) =>
  call(review ? 'PUT' : 'DELETE', `/${cage}/events/${event}/review`, PATIENT_MILLIS, review);
