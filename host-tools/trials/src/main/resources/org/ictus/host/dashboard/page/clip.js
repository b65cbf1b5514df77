// One event's clip, with the onset and the end as two edges to move. Times here count from the alarm.
import { button, el, say } from './dom.js';
import { signed } from './format.js';
import { band, marker } from './plot.js';
import { TracePlot } from './traces.js';

/**
 * @typedef {import('./api.js').Clip} Clip
 * @typedef {import('./uplot.js').default} uPlot
 */

export const STEP_SECONDS = 0.25;
const ZOOM_SECONDS = 6;
const EDGE_NAMES = ['Onset', 'End'];

/** @type {(seconds: number[], values: (?number)[]) => [number, number][]} */
function gapsIn(seconds, values) {
  /** @type {[number, number][]} */
  const gaps = [];
  values.forEach((value, point) => {
    if (value === null && values[point - 1] === null) {
      gaps[gaps.length - 1][1] = seconds[point];
    } else if (value === null) {
      gaps.push([seconds[point], seconds[point]]);
    }
  });
  return gaps;
}

export class ClipEditor {
  /** @type {import('./traces.js').Traces} */
  #traces = { seconds: [], channels: [], firstChannel: 0, channelCount: 0 };
  /** @type {[number, number][]} */
  #gaps = [];
  #active = 0;
  #zoomed = false;
  #moved;
  #eeg;
  #choosers = EDGE_NAMES.map((name, edge) =>
    button('', () => this.choose(edge), { className: `edge ${name.toLowerCase()}` }),
  );
  #zoom = button('Zoom', () => this.toggleZoom(), { key: 'Z' });
  /** The onset and the end. */
  edges = [0, 0];

  /**
   * @param {(firstChannel: number) => void} turnTo
   * @param {() => void} moved
   * @param {AbortSignal} left
   */
  constructor(turnTo, moved, left) {
    this.#moved = moved;
    this.#eeg = new TracePlot(
      { headroom: 1, axisPx: 20, turnTo, under: (plot) => this.#under(plot), over: (plot) => this.#over(plot) },
      left,
    );
    this.holder = this.#eeg.holder;
    this.controls = this.#eeg.controls;
    this.magnify = this.#eeg.magnify.bind(this.#eeg);
    this.controls.prepend(this.#zoom);
    this.edgeControls = el(
      'div',
      'controls',
      el('span', 'segments', ...this.#choosers),
      el(
        'span',
        'stepper',
        button('←', () => this.nudge(-STEP_SECONDS), { label: 'Earlier' }),
        button('→', () => this.nudge(STEP_SECONDS), { label: 'Later' }),
      ),
    );
    this.#followPointer();
  }

  /** @type {(clip: Clip | undefined, alarmSeconds: number) => void} */
  showClip(clip, alarmSeconds) {
    const values = clip?.channels[0].microvolts ?? [];
    const seconds = clip ? values.map((_, point) => clip.startSeconds + point * clip.stepSeconds - alarmSeconds) : [];
    this.#traces = { channels: [], firstChannel: 0, channelCount: 0, ...clip, seconds };
    this.#gaps = gapsIn(seconds, values);
    this.#frame();
  }

  /** @param {number[]} edges */
  begin(edges) {
    [this.edges, this.#active] = [edges, 0];
  }

  /** @param {number} edge */
  choose(edge) {
    this.#active = edge;
    this.#frame();
  }

  /** @param {number} bySeconds */
  nudge(bySeconds) {
    this.#moveTo(this.edges[this.#active] + bySeconds);
    this.#frame();
  }

  toggleZoom() {
    this.#zoomed = !this.#zoomed;
    this.#frame();
  }

  /** An edge stays on the clip, and on its own side of the other. @param {number} wanted */
  #moveTo(wanted) {
    const { seconds } = this.#traces;
    if (seconds.length) {
      const [least, most] = this.#active
        ? [this.edges[0] + STEP_SECONDS, seconds[seconds.length - 1]]
        : [seconds[0], this.edges[1] - STEP_SECONDS];
      this.edges[this.#active] = Math.min(most, Math.max(Math.min(least, most), wanted));
      this.#moved();
    }
  }

  #frame() {
    const { seconds } = this.#traces;
    const middle = this.edges[this.#active];
    this.#eeg.show(
      this.#traces,
      this.#zoomed ? [middle - ZOOM_SECONDS, middle + ZOOM_SECONDS] : [seconds[0] ?? -10, seconds.at(-1) ?? 10],
    );
    this.#zoom.ariaPressed = String(this.#zoomed);
    this.#name();
  }

  #name() {
    this.#choosers.forEach((chooser, edge) => {
      say(chooser, `${EDGE_NAMES[edge]} ${signed(this.edges[edge])}`);
      chooser.ariaPressed = String(edge === this.#active);
    });
  }

  /** @param {uPlot} plot */
  #under(plot) {
    if (this.#traces.seconds.length) {
      band(plot, this.edges[0], this.edges[1], 'seizure-wash');
      this.#gaps.forEach(([from, to]) => band(plot, from, to, 'mask'));
    }
  }

  /** @param {uPlot} plot */
  #over(plot) {
    if (this.#traces.seconds.length) {
      marker(plot, 0, { text: 'Alarm', tint: 'accent', widthPx: 1 });
      this.edges.forEach((seconds, edge) =>
        marker(plot, seconds, {
          text: EDGE_NAMES[edge],
          tint: 'seizure',
          widthPx: edge === this.#active ? 3 : 1,
          before: !edge,
          row: 1 + edge,
        }),
      );
    }
  }

  /** A mouse drags the nearer edge. A finger moves it only by a tap, so that the page can still be scrolled. */
  #followPointer() {
    const { plot } = this.#eeg;
    /** @type {(event: MouseEvent, pick: boolean) => void} */
    const move = (event, pick) => {
      const seconds = plot.posToVal(event.clientX - plot.over.getBoundingClientRect().left, 'x');
      this.#active = pick ? Number(seconds > (this.edges[0] + this.edges[1]) / 2) : this.#active;
      this.#moveTo(Math.round(seconds * 20) / 20);
      this.#name();
      plot.redraw(false);
    };
    plot.over.addEventListener('mousedown', (event) => event.button === 0 && move(event, true));
    plot.over.addEventListener('mousemove', (event) => event.buttons === 1 && move(event, false));
  }
}
