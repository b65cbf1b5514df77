// The detector's score against its threshold.
import { el } from './dom.js';
import { TIME_AXIS, axis, colour, fillWithPlot } from './plot.js';

/**
 * @typedef {import('./uplot.js').default} Plot
 * @typedef {[seconds: number[], scores: (?number)[], thresholds: (?number)[]]} Scores
 */

/** @type {(plot: Plot, series: number) => number[]} The points with a gap on both sides, which no line would show. */
function lonePoints({ data }, series) {
  const known = (/** @type {number} */ index) => typeof data[series][index] === 'number';
  return [...data[0].keys()].filter((index) => known(index) && !known(index - 1) && !known(index + 1));
}

/**
 * @param {object} options
 * @param {number} options.windowSeconds
 * @param {number} options.axisPx
 * @param {(plot: Plot) => void} options.under draws behind the lines
 * @param {(plot: Plot) => void} options.over
 * @param {AbortSignal} left
 */
export function scorePlot({ windowSeconds, axisPx, under, over }, left) {
  const holder = el('div', 'plot score');
  holder.role = 'img';
  holder.ariaLabel = 'Score and threshold';
  /** @type {(tint: string) => import('./uplot.js').default.Series} */
  const line = (tint) => ({
    stroke: () => colour(tint),
    points: { show: false, filter: lonePoints, size: 4, fill: () => colour(tint) },
  });
  const plot = fillWithPlot(
    holder,
    {
      scales: {
        x: { time: false, range: () => [-windowSeconds, 0] },
        // In whole steps, so that the axis does not twitch with every point.
        y: {
          range: (_, least, most) => [Math.min(-2, 2 * Math.floor(least / 2)), 4 * Math.ceil((most ?? 0) / 4 + 0.25)],
        },
      },
      axes: [TIME_AXIS, axis({ size: axisPx, space: 24 })],
      series: [{}, { ...line('accent'), width: 2 }, { ...line('soft'), width: 1.5, dash: [7, 5] }],
      hooks: { drawAxes: [under], draw: [over] },
    },
    left,
  );
  return { holder, show: (/** @type {Scores} */ scores) => plot.setData(scores) };
}
