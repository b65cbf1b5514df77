// Going through a cage's events. Requests go one at a time, which leaves the browser a connection for Stop.
import { getClip, getEvents, setReview } from './api.js';
import { ClipEditor } from './clip.js';
import { button, el, say } from './dom.js';
import { eventList } from './event-list.js';
import { capital, dayAndClock, sentence } from './format.js';
import { reviewKeys } from './review-keys.js';

/** @typedef {import('./api.js').BlindEvent} BlindEvent */

/** A clip this close to the end of the copy may still be growing, so it is fetched again. */
const TAIL_SECONDS = 10;
const REFETCH_MILLIS = 5000;

export class ReviewView {
  /** @type {BlindEvent[]} */
  #events = [];
  /** @type {Map<number, number[]>} Edges that were moved and not yet saved, by event. */
  #drafts = new Map();
  #chosen = -1;
  /** @type {number | undefined} */
  #channel;
  /** The event whose clip has been put before the reviewer, and which alone can be marked. */
  #seen = -1;
  #refetchMillis = Infinity;
  #listed = '';
  #saving = false;
  #queue = Promise.resolve();
  #id;
  #editor;
  #list = eventList((index) => this.#choose(index));
  #title = el('h3');
  #detail = el('span', 'reading');
  #progress = el('span', 'reading');
  #note = el('p', 'note review-note');
  #losses = el('p', 'note');
  #veil = el('p', 'veil');
  #empty = el('p', 'empty', 'Reading the journal…');

  /** @type {HTMLElement} */
  #desk;

  /**
   * @param {string} id
   * @param {AbortSignal} left
   */
  constructor(id, left) {
    this.#id = id;
    this.#editor = new ClipEditor(
      (channel) => this.#fetchClip(channel),
      () => this.#moved(),
      left,
    );
    const editor = this.#editor;
    const step = (/** @type {number} */ by) => this.#choose(this.#chosen + by);
    const verdicts = el(
      'div',
      'controls verdicts',
      button('Seizure', () => this.#mark('seizure'), { className: 'primary', key: 'S' }),
      button('Artefact', () => this.#mark('artefact'), { key: 'A' }),
      button('Unmark', () => this.#mark(), { key: 'U' }),
    );
    this.#note.role = 'status';
    this.#desk = el(
      'div',
      'review',
      el(
        'section',
        'panel clip',
        el('div', 'heading', this.#title, this.#detail, editor.controls),
        editor.holder,
        this.#veil,
        el('div', 'heading decide', editor.edgeControls, verdicts),
        this.#note,
        reviewKeys(editor, { mark: (verdict) => this.#mark(verdict), step }, left),
      ),
      el(
        'section',
        'panel list',
        el('div', 'heading', el('h3', '', 'Events'), this.#progress),
        this.#list.root,
        el('p', 'key mask', 'Blind: trains are hidden, real or sham'),
      ),
    );
    this.#desk.hidden = true;
    this.root = el('div', '', this.#losses, this.#desk, this.#empty);
  }

  /** @param {import('./api.js').Cage} cage */
  show(cage) {
    const state = `${cage.events.total} ${cage.events.detecting}`;
    if (state !== this.#listed) {
      this.#listed = state;
      this.#inTurn(() => this.#fetchEvents());
    } else if (cage.status && Date.now() > this.#refetchMillis) {
      this.#fetchClip(this.#channel);
    }
  }

  /** @param {() => Promise<void>} request */
  #inTurn(request) {
    this.#queue = this.#queue.then(request).catch(reportError);
  }

  async #fetchEvents() {
    try {
      const { events, problem, remark, losses } = await getEvents(this.#id);
      const before = this.#events[this.#chosen];
      this.#events = events;
      say(this.#losses, losses ? `The journal is damaged. ${losses}` : '', 'warn');
      this.#desk.hidden = events.length === 0;
      this.#empty.hidden = events.length > 0;
      say(this.#empty, 'No events yet. Each detection appears here with its clip.');
      const same = events.findIndex((event) => event.id === before?.id);
      if (same >= 0 && events[same].endSeconds === before.endSeconds) {
        this.#chosen = same;
        this.#showList();
      } else {
        this.#choose(
          same >= 0
            ? same
            : Math.max(
                0,
                events.findIndex((event) => !event.review),
              ),
        );
      }
      if (problem) {
        say(this.#note, `Reviews are saved, but the labels for training are not: ${problem}`, 'bad');
      } else if (remark) {
        say(this.#note, remark, 'bad');
      }
    } catch (error) {
      say(this.#desk.hidden ? this.#empty : this.#note, sentence(error), 'bad');
      setTimeout(() => (this.#listed = ''), REFETCH_MILLIS);
    }
  }

  /** @param {number} index */
  #choose(index) {
    const event = this.#events[index];
    if (event) {
      const { alarmSeconds, review } = event;
      [this.#chosen, this.#seen] = [index, -1];
      const saved =
        review?.verdict === 'seizure' ? [review.onsetSeconds, review.endSeconds] : [alarmSeconds, event.endSeconds];
      this.#editor.begin(this.#drafts.get(event.id) ?? saved.map((seconds) => seconds - alarmSeconds));
      this.#editor.showClip(undefined, alarmSeconds);
      say(this.#title, dayAndClock(event.utc));
      say(this.#detail, `on ${event.channel}${event.ended ? '' : ' · its end was not seen'}`);
      say(this.#veil, '');
      this.#showNote();
      this.#showList();
      this.#fetchClip(undefined);
    }
  }

  #showList() {
    this.#list.show(this.#events, this.#chosen);
    say(this.#progress, `${this.#events.filter((event) => event.review).length} of ${this.#events.length} reviewed`);
  }

  #showNote() {
    const { id, review } = this.#events[this.#chosen];
    if (this.#drafts.has(id)) {
      say(this.#note, 'Moved, and not saved yet. Mark it as a seizure to keep these times.', 'warn');
    } else if (review) {
      const done = this.#events.every((event) => event.review) ? ' Every event is reviewed.' : '';
      say(this.#note, `Saved as ${review.verdict === 'seizure' ? 'a seizure' : 'an artefact'}.${done}`, 'good');
    } else {
      say(this.#note, 'Not reviewed yet. The edges are where the detector put them.');
    }
  }

  #moved() {
    this.#drafts.set(this.#events[this.#chosen].id, this.#editor.edges);
    this.#showNote();
  }

  /** @param {number | undefined} channel */
  #fetchClip(channel) {
    const event = this.#events[this.#chosen];
    const wanted = () => this.#events[this.#chosen]?.id === event.id;
    [this.#channel, this.#refetchMillis] = [channel, Infinity];
    this.#inTurn(async () => {
      if (!wanted()) {
        return;
      }
      const clip = await getClip(this.#id, event.id, channel).catch(sentence);
      if (wanted()) {
        const found = typeof clip === 'string' ? undefined : clip;
        const reachSeconds = found ? found.startSeconds + found.channels[0].microvolts.length * found.stepSeconds : 0;
        this.#editor.showClip(found, event.alarmSeconds);
        say(this.#veil, typeof clip === 'string' ? capital(clip) : '');
        if (found?.damaged) {
          say(this.#note, "Some of this clip's EEG is damaged, and is left blank like a hidden train.", 'warn');
        }
        this.#seen = event.id;
        const growing = this.#chosen === this.#events.length - 1 && reachSeconds < event.endSeconds + TAIL_SECONDS;
        this.#refetchMillis = !found || growing ? Date.now() + REFETCH_MILLIS : Infinity;
      }
    });
  }

  /** Without a verdict, the event is unreviewed again. @param {'seizure' | 'artefact'} [verdict] */
  #mark(verdict) {
    const { id, alarmSeconds } = this.#events[this.#chosen] ?? {};
    if (id !== this.#seen || this.#saving) {
      return;
    }
    const [onsetSeconds, endSeconds] = this.#editor.edges.map(
      (edge) => Math.round(1000 * (alarmSeconds + edge)) / 1000,
    );
    const review = verdict && { verdict, onsetSeconds, endSeconds };
    this.#saving = true;
    this.#inTurn(async () => {
      try {
        await setReview(this.#id, id, review);
        this.#saved(id, review);
      } catch (error) {
        say(this.#note, `Not saved. ${sentence(error)}`, 'bad');
      }
      this.#saving = false;
    });
  }

  /** @type {(id: number, review: import('./api.js').Review | undefined) => void} */
  #saved(id, review) {
    const index = this.#events.findIndex((event) => event.id === id);
    this.#events[index].review = review;
    this.#drafts.delete(id);
    const later = this.#events.findIndex((event, place) => place > index && !event.review);
    const next = later >= 0 ? later : this.#events.findIndex((event) => !event.review);
    if (index === this.#chosen) {
      this.#choose(review && next >= 0 ? next : index);
    } else {
      this.#showList();
    }
  }
}
