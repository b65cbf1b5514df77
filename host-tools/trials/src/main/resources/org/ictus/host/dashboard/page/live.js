// One cage's EEG and score as they happen.
import { getPreviews } from './api.js';
import { el, say } from './dom.js';
import { sentence, span } from './format.js';
import { band, marker } from './plot.js';
import { poll } from './poll.js';
import { scorePlot } from './score.js';
import { Strip, endOf } from './strip.js';
import { LANES, TracePlot } from './traces.js';

/** @typedef {import('./uplot.js').default} Plot */

const PAUSE_MILLIS = 200;
const FRESH_MILLIS = 3000;
const AXIS_PX = 34;

/** @type {import('./readings.js').Reading} */
const NO_READING = ['', ''];

/**
 * Red only in a detection: a score may pass its threshold briefly, and raise no alarm.
 * @type {(preview: import('./api.js').ScorePreview) => import('./readings.js').Reading}
 */
function reading({ seconds, score, threshold, detections }) {
  const figures = score === null ? 'paused' : `${score.toFixed(1)} against ${threshold.toFixed(1)}`;
  const open = detections?.find(({ endSeconds }) => endSeconds === null);
  return open ? [`${figures} · alarm ${span(Math.max(0, seconds - open.alarmSeconds))} ago`, 'bad'] : [figures, ''];
}

export class LiveView {
  #strip = new Strip(innerWidth < 700 ? 10 : 20);
  #lastNumber = 0;
  #firstChannel = 0;
  #freshMillis = 0;
  #trouble = '';
  /** @type {import('./api.js').Cage | undefined} */
  #cage;
  #eeg;
  #score;
  #veil = el('p', 'veil');
  #scoreTitle = el('h3', '', 'Score');
  #alarmKey = el('span', 'key detection');
  #figure = el('span', 'reading');
  #blind = el('span', 'key mask', 'Train hidden, real or sham');

  /**
   * @param {string} id
   * @param {AbortSignal} left
   */
  constructor(id, left) {
    const turnTo = (/** @type {number} */ channel) => {
      this.#firstChannel = channel;
      this.#draw();
    };
    const shade = (/** @type {Plot} */ plot) => this.#shadeDetections(plot);
    const over = (/** @type {Plot} */ plot) => this.#markAlarms(plot);
    const under = (/** @type {Plot} */ plot) => {
      shade(plot);
      this.#mask(plot);
    };
    this.#eeg = new TracePlot({ headroom: 2.5, axisPx: AXIS_PX, turnTo, under, over }, left);
    this.#score = scorePlot({ windowSeconds: this.#strip.windowSeconds, axisPx: AXIS_PX, under: shade, over }, left);
    this.#veil.role = 'status';
    this.root = el(
      'section',
      'panel live',
      el('div', 'heading', el('h3', '', 'EEG'), this.#alarmKey, this.#blind, this.#eeg.controls),
      this.#eeg.holder,
      el('div', 'heading', this.#scoreTitle, this.#figure, el('span', 'key threshold', 'Threshold')),
      this.#score.holder,
      this.#veil,
    );
    // A tab that nobody sees lets its subscription lapse.
    poll(async () => (document.hidden ? undefined : this.#fetch(id, left)), PAUSE_MILLIS, left);
  }

  /** @param {import('./api.js').Cage} cage */
  show(cage) {
    this.#cage = cage;
    this.#showState();
  }

  /** @type {(id: string, left: AbortSignal) => Promise<void>} */
  async #fetch(id, left) {
    try {
      const { previews, last, ageMillis } = await getPreviews(id, this.#lastNumber);
      [this.#lastNumber, this.#freshMillis, this.#trouble] = [last, Date.now() - (ageMillis ?? Infinity), ''];
      previews.forEach((preview) => this.#strip.add(preview));
      if (previews.length && !left.aborted) {
        this.#draw();
      }
    } catch (error) {
      // The next answer may be from a new server, which counts from the start.
      [this.#lastNumber, this.#trouble] = [0, sentence(error)];
    }
    this.#showState();
  }

  #draw() {
    this.#eeg.show(this.#strip.traces(this.#firstChannel, LANES), [-this.#strip.windowSeconds, 0]);
    this.#score.show(this.#strip.scoreLines());
  }

  /** @param {Plot} plot */
  #shadeDetections(plot) {
    this.#strip.spans().forEach(([from, to]) => band(plot, from, to, 'seizure-wash'));
  }

  /** @param {Plot} plot */
  #markAlarms(plot) {
    for (const [from, to] of this.#strip.spans()) {
      // Along the top, so that the span shows where a train is hidden too.
      band(plot, from, to, 'bad', 3);
      // An alarm enters at the right edge, where there is room for a name only before it.
      marker(plot, from, { text: 'Alarm', tint: 'bad', widthPx: 2, before: true });
    }
  }

  /** @param {Plot} plot */
  #mask(plot) {
    const { pieces, nowSeconds } = this.#strip;
    for (const piece of pieces.filter(({ hidden }) => hidden)) {
      band(plot, piece.seconds - nowSeconds, endOf(piece) - nowSeconds, 'mask');
    }
  }

  #whyNotLive() {
    const status = this.#cage?.status;
    if (!status) {
      return 'Not live: this cage cannot be heard.';
    }
    if (!status.image) {
      return "No signal yet: flash an image with 'ictus flash'.";
    }
    if (this.#trouble || Date.now() - this.#freshMillis <= FRESH_MILLIS) {
      return this.#trouble;
    }
    return this.#lastNumber || !status.signal ? 'Not live: no signal is arriving.' : 'Waiting for the signal…';
  }

  #showState() {
    const why = this.#whyNotLive();
    const last = this.#strip.scores.at(-1);
    say(this.#veil, why);
    this.root.classList.toggle('stale', why !== '');
    this.#blind.hidden = this.#cage?.status?.mode !== 'sham-controlled';
    say(this.#scoreTitle, last?.unit ? `Score, in ${last.unit}` : 'Score');
    const unmarked = last && !last.detections;
    say(this.#alarmKey, unmarked ? 'Alarms are not marked: update the firmware' : 'Detection', unmarked ? 'warn' : '');
    say(this.#figure, ...(last && !why ? reading(last) : NO_READING));
  }
}
