// Version 1 of the server's routes, and the shapes of its answers.

/**
 * @typedef {{armed: boolean, signal: boolean, trial: boolean, image: string, mode: string, profile: string,
 *   problem: string}} Status
 * @typedef {{trainsLastHour: number, trainsPerHour: number, trainsLastDay: number, trainsPerDay: number,
 *   channels: number, badChannels: {name: string, quality: string}[]}} Health
 * @typedef {{state: 'pending' | 'confirmed' | 'unconfirmed', utc: string, reason: string}} Stop
 * @typedef {{id: string, link: 'live' | 'silent' | 'offline' | 'unheard', heardSecondsAgo: ?number, board: string,
 *   simulated: boolean, status?: Status, lastStatus?: Status, health?: Health, stop?: Stop, copyProblem: string,
 *   events: {total: number, detecting: boolean, lastUtc: string, hourly: number[]}, reviewed: ?number}} Cage
 * @typedef {{name: string, microvolts: (?number)[]}} Channel
 * @typedef {{kind: 'score', seconds: number, score: ?number, threshold: number}} ScorePreview
 * @typedef {{kind: 'eeg', seconds: number, rateHz: number, points: number, hidden: boolean,
 *   channels: Channel[]}} EegPreview
 * @typedef {{verdict: 'seizure' | 'artefact', onsetSeconds: number, endSeconds: number}} Review
 * @typedef {{id: number, utc: string, alarmSeconds: number, endSeconds: number, ended: boolean, channel: string,
 *   review?: Review}} BlindEvent
 * @typedef {{startSeconds: number, stepSeconds: number, firstChannel: number, channelCount: number,
 *   channels: Channel[]}} Clip
 */

const QUICK_MILLIS = 4000;
/** The first look at a long journal reads all of it. */
const PATIENT_MILLIS = 120_000;

/** Moves a token out of the address bar, where it would end up in bookmarks and screenshots. */
export function takeToken() {
  const token = /^#token=(\w+)$/.exec(location.hash)?.[1];
  if (token) {
    localStorage.setItem('token', token);
    history.replaceState(null, '', '#/');
  }
}

/**
 * Throws an error whose message is a sentence for the user.
 * @param {string} method
 * @param {string} path
 * @param {number} waitMillis
 * @param {object} [body]
 */
async function call(method, path, waitMillis, body) {
  let response, answer;
  try {
    response = await fetch(`/api/v1/cages${path}`, {
      method,
      headers: { Authorization: `Bearer ${localStorage.getItem('token')}` },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(waitMillis),
    });
    answer = await response.json();
  } catch (cause) {
    throw new Error("'ictus dashboard' does not answer; check that it is still running.", { cause });
  }
  if (!response.ok) {
    throw new Error(answer.error);
  }
  return answer;
}

/** @returns {Promise<{problem: string, cages: Cage[]}>} */
export const getCages = () => call('GET', '', QUICK_MILLIS);

/** @type {(cage: string) => Promise<Stop>} */
export const pressStop = (cage) => call('POST', `/${cage}/stop`, QUICK_MILLIS);

/** @type {() => Promise<unknown>} */
export const pressStopAll = () => call('POST', '/stop', QUICK_MILLIS);

/**
 * @type {(cage: string, after: number) =>
 *   Promise<{previews: (ScorePreview | EegPreview)[], last: number, ageMillis: ?number}>}
 */
export const getPreviews = (cage, after) => call('GET', `/${cage}/previews?after=${after}`, QUICK_MILLIS);

/** @type {(cage: string) => Promise<{problem: string, events: BlindEvent[]}>} */
export const getEvents = (cage) => call('GET', `/${cage}/events`, PATIENT_MILLIS);

/** @type {(cage: string, event: number, channel?: number) => Promise<Clip>} */
export const getClip = (cage, event, channel) =>
  call('GET', `/${cage}/events/${event}/clip${channel === undefined ? '' : `?channel=${channel}`}`, PATIENT_MILLIS);

/** @type {(cage: string, event: number, review?: Review) => Promise<unknown>} */
export const setReview = (cage, event, review) =>
  call(review ? 'PUT' : 'DELETE', `/${cage}/events/${event}/review`, PATIENT_MILLIS, review);
