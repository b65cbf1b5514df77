// What a cage's state comes to, in words. Only `status` and `health` are current; all else is worded as past.
import { capital, plural, span } from './format.js';

/**
 * @typedef {import('./api.js').Cage} Cage
 * @typedef {[text: string, tone: '' | 'good' | 'armed' | 'warn' | 'bad' | 'faint']} Reading
 */

/** @type {(cage: Cage) => Cage} What is left of a cage once the server itself has gone quiet. */
export const outOfTouch = (cage) => ({
  ...cage,
  link: 'unheard',
  heardSecondsAgo: null,
  status: undefined,
  health: undefined,
  lastStatus: cage.status ?? cage.lastStatus,
  mayBeStimulating: cage.status?.armed ?? cage.mayBeStimulating,
});

/** @type {(cage: Cage) => Reading} */
export function presence({ link, heardSecondsAgo, shutDown }) {
  if (link === 'live') {
    return ['Online', 'good'];
  }
  const word = shutDown ? 'Shut down' : { silent: 'Silent', offline: 'Offline', unheard: 'No contact' }[link];
  return [heardSecondsAgo === null ? word : `${word} · ${span(heardSecondsAgo)}`, 'warn'];
}

/** @type {(cage: Cage) => Reading} */
export function output({ status }) {
  if (!status) {
    return ['Unknown', 'faint'];
  }
  return status.armed ? ['Armed', 'armed'] : ['Disarmed', ''];
}

/** @type {(cage: Cage) => Reading} */
export function therapy({ status, lastStatus, mayBeStimulating, shutDown }) {
  if (status) {
    return [status.mode === 'monitor' ? 'monitoring only' : status.mode || 'no image', ''];
  }
  // A device goes on treating without its broker.
  if (mayBeStimulating) {
    return ['last seen armed; may be stimulating', 'warn'];
  }
  return [shutDown ? 'shut down with its output off' : lastStatus?.armed === false ? 'last seen disarmed' : '', ''];
}

/** @type {(cage: Cage) => Reading} */
export function image({ status }) {
  if (!status?.image) {
    return [status ? 'None' : '–', 'faint'];
  }
  const version = status.imageVersion ? ` v${status.imageVersion}` : '';
  return [status.image.slice(0, 8) + version + (status.trial ? ' (on trial)' : ''), ''];
}

/**
 * An animal stays in its cage while the device is out of contact, so the last known subject is kept.
 * @type {(cage: Cage) => [string, string]}
 */
export function subject({ status, lastStatus }) {
  const known = status ?? lastStatus;
  if (known?.subject) {
    return [known.subject, status ? '' : 'faint'];
  }
  return known?.imageSubject ? [`None; ${known.imageSubject}'s image`, 'warn'] : [known ? 'None' : '–', 'faint'];
}

/** @type {(cage: Cage) => Reading} */
export function signal({ status, health, attention }) {
  if (status?.image && !status.signal) {
    return ['No signal', 'bad'];
  }
  // Mains is neither flat nor clipped, so each channel passes for good. Acknowledging it does not mend it.
  const conditions = attention.map(({ condition }) => condition);
  if (status && conditions.includes('mains')) {
    return ['Mostly mains', 'bad'];
  }
  if (!health?.channels) {
    return ['–', 'faint'];
  }
  const bad = health.badChannels;
  if (bad.length === 0) {
    return conditions.includes('signal-lost')
      ? ['No signal', 'bad']
      : [`${plural(health.channels, 'channel')} good`, 'good'];
  }
  const named = bad.slice(0, 2).map(({ name, quality }) => `${name} ${quality}`);
  return [named.join(', ') + (bad.length > 2 ? ` and ${bad.length - 2} more` : ''), 'bad'];
}

/** @param {Cage} cage What is wrong but is in no notice. */
export function problem({ status, attention, copyProblem }) {
  const unlisted = !attention.some(({ condition }) => condition === 'other') && status?.problem;
  return [unlisted, copyProblem && `its journal is not being copied: ${copyProblem}`]
    .flatMap((text) => (text ? [capital(text)] : []))
    .join(' ');
}

/** @type {(cage: Cage) => number} */
export const unreviewed = ({ events, reviewed }) => (reviewed === null ? 0 : Math.max(0, events.total - reviewed));

/** @type {(cage: Cage) => boolean} */
export const needsAttention = ({ attention }) => attention.some(({ acknowledged }) => !acknowledged);
