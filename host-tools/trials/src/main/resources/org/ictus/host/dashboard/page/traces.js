// EEG in lanes, with buttons for its scale and for the other channels.
import { button, el, say } from './dom.js';
import { TIME_AXIS, axis, colour, fillWithPlot, label } from './plot.js';
import uPlot from './uplot.js';

/**
 * @typedef {import('./api.js').Channel} Channel
 * @typedef {{seconds: number[], channels: Channel[], firstChannel: number, channelCount: number}} Traces
 */

export const LANES = 8;
const LANE_MICROVOLTS = [20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000];
const MAX_NAME_CHARS = 32;

/** @type {(channel: Channel) => number} The inputs are raw, so each has an offset of its own. */
function mean({ microvolts }) {
  const known = microvolts.filter((value) => value !== null);
  return known.reduce((sum, value) => sum + value, 0) / Math.max(1, known.length);
}

/** @type {(channels: Channel[]) => number} The largest swing of any channel, leaving out its rarest peaks. */
function swingMicrovolts(channels) {
  const swings = channels.map(({ microvolts }) => {
    const sorted = Float32Array.from(microvolts.filter((value) => value !== null)).sort();
    const rare = Math.floor(sorted.length / 200);
    return sorted.length ? sorted[sorted.length - 1 - rare] - sorted[rare] : 0;
  });
  return Math.max(0, ...swings);
}

/** @type {(text: string[], names: string[], change: (by: number) => void, value: HTMLElement) => HTMLElement} */
const stepper = ([less, more], [lessName, moreName], change, value) =>
  el(
    'span',
    'stepper',
    button(less, () => change(-1), { label: lessName }),
    value,
    button(more, () => change(1), { label: moreName }),
  );

export class TracePlot {
  /** @type {Traces} */
  #traces = { seconds: [], channels: [], firstChannel: 0, channelCount: 0 };
  /** @type {[number, number]} */
  #range = [0, 1];
  /** Which of LANE_MICROVOLTS is in use. It is chosen once and kept, so that one seizure compares with the next. */
  #step = -1;
  #headroom;
  #pager;
  #scale = el('span', 'value');
  #group = el('span', 'value');
  holder = el('div', 'plot eeg');

  /**
   * @param {object} options
   * @param {number} options.headroom how many times the first signal's swing a lane should hold
   * @param {number} options.axisPx the room on the left, to line up with another plot
   * @param {(firstChannel: number) => void} options.turnTo asks for other channels
   * @param {(plot: uPlot) => void} options.under draws behind the traces
   * @param {(plot: uPlot) => void} [options.over]
   * @param {AbortSignal} left
   */
  constructor({ headroom, axisPx, turnTo, under, over }, left) {
    const turn = (/** @type {number} */ by) => {
      const groups = Math.ceil(this.#traces.channelCount / LANES);
      turnTo(((this.#traces.firstChannel / LANES + by + groups) % groups) * LANES);
    };
    this.#headroom = headroom;
    this.#pager = stepper(['‹', '›'], ['Earlier channels', 'Later channels'], turn, this.#group);
    const gain = stepper(['−', '+'], ['Smaller traces', 'Larger traces'], (by) => this.magnify(by), this.#scale);
    this.controls = el('div', 'controls', this.#pager, gain);
    this.holder.role = 'img';
    const trace = { stroke: () => colour('trace'), width: 0.8, points: { show: false }, pxAlign: 0 };
    /** @type {uPlot.Scales} */
    const scales = {
      x: { time: false, range: () => this.#range },
      y: { range: () => [0.35 - Math.max(1, this.#traces.channels.length), 0.55] },
    };
    this.plot = fillWithPlot(
      this.holder,
      {
        scales,
        axes: [TIME_AXIS, axis({ size: axisPx, grid: { show: false }, values: (_, splits) => splits.map(() => '') })],
        series: [{}, ...Array.from({ length: LANES }, () => ({ ...trace }))],
        hooks: { drawAxes: [under], draw: [(plot) => this.#drawNames(plot), (plot) => over?.(plot)] },
      },
      left,
    );
    this.#draw();
  }

  /** @type {(traces: Traces, range: [number, number]) => void} */
  show(traces, range) {
    [this.#traces, this.#range] = [traces, range];
    const wanted = this.#step < 0 ? this.#headroom * swingMicrovolts(traces.channels) : 0;
    if (wanted > 0) {
      this.#step = Math.min(LANE_MICROVOLTS.length - 1, LANE_MICROVOLTS.filter((lane) => lane < wanted).length);
    }
    this.#draw();
  }

  /** @param {number} by */
  magnify(by) {
    if (this.#step >= 0) {
      this.#step = Math.min(LANE_MICROVOLTS.length - 1, Math.max(0, this.#step - by));
      this.#draw();
    }
  }

  #draw() {
    const { seconds, channels, firstChannel, channelCount } = this.#traces;
    const laneMicrovolts = LANE_MICROVOLTS[Math.max(0, this.#step)];
    const lanes = Array.from({ length: LANES }, (_, lane) => {
      const middle = channels[lane] ? mean(channels[lane]) : 0;
      const microvolts = channels[lane]?.microvolts ?? seconds.map(() => null);
      return microvolts.map((value) => (value === null ? null : (value - middle) / laneMicrovolts - lane));
    });
    this.plot.setData([seconds, ...lanes]);
    say(this.#scale, this.#step < 0 ? '–' : `${laneMicrovolts} µV a lane`);
    say(this.#group, `${firstChannel + 1}–${firstChannel + channels.length} of ${channelCount}`);
    this.#pager.hidden = channelCount <= LANES;
    this.holder.ariaLabel = channels.length ? `EEG of ${channels.map(({ name }) => name).join(', ')}` : 'No EEG';
  }

  /** @param {uPlot} plot */
  #drawNames(plot) {
    this.#traces.channels.forEach(({ name }, lane) => {
      const text = name.length > MAX_NAME_CHARS ? `${name.slice(0, MAX_NAME_CHARS)}…` : name;
      label(plot, text, plot.bbox.left + 6 * uPlot.pxRatio, plot.valToPos(0.42 - lane, 'y', true), 'left');
    });
  }
}
