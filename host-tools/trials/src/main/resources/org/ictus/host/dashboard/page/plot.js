// What the plots share: the page's colours, a time axis, a width that follows the layout, and marks on the canvas.
import uPlot from './uplot.js';

const FONT = 'system-ui, sans-serif';

/** @type {(name: string) => string} */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** @type {(more: uPlot.Axis) => uPlot.Axis} */
export const axis = (more) => ({
  stroke: () => colour('soft'),
  font: `12px ${FONT}`,
  grid: { stroke: () => colour('rule'), width: 1 },
  ticks: { show: false },
  ...more,
});

/** @type {uPlot.Axis} */
export const TIME_AXIS = axis({
  size: 26,
  space: 70,
  values: (_, splits) => splits.map((seconds) => `${String(Number(seconds.toFixed(2))).replace('-', '−')} s`),
});

/**
 * Makes a plot that fills `holder`, whose size the style sheet sets.
 * @param {HTMLElement} holder
 * @param {Partial<uPlot.Options> & Pick<uPlot.Options, 'series'>} options
 * @param {AbortSignal} left
 */
export function fillWithPlot(holder, options, left) {
  const size = () => ({ width: Math.max(100, holder.clientWidth), height: Math.max(100, holder.clientHeight) });
  const plot = new uPlot(
    { ...size(), legend: { show: false }, cursor: { show: false }, padding: [6, 16, 0, 0], ...options },
    /** @type {uPlot.AlignedData} */ (/** @type {unknown} */ (options.series.map(() => []))),
    holder,
  );
  const watcher = new ResizeObserver(() => plot.setSize(size()));
  watcher.observe(holder);
  // A canvas keeps its colours, and a plot that is not live is not drawn again.
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => plot.redraw(), { signal: left });
  left.addEventListener('abort', () => {
    watcher.disconnect();
    plot.destroy();
  });
  return plot;
}

/** @type {(plot: uPlot, fromSeconds: number, toSeconds: number, tint: string, heightPx?: number) => void} */
export function band(plot, fromSeconds, toSeconds, tint, heightPx) {
  const { left, top, width, height } = plot.bbox;
  const [from, to] = [fromSeconds, toSeconds].map((seconds) =>
    Math.min(left + width, Math.max(left, plot.valToPos(seconds, 'x', true))),
  );
  plot.ctx.save();
  plot.ctx.fillStyle = colour(tint);
  plot.ctx.fillRect(from, top, to - from, heightPx ? heightPx * uPlot.pxRatio : height);
  plot.ctx.restore();
}

/**
 * Writes at a place in canvas pixels, with a halo that keeps it legible over a trace.
 * @type {(plot: uPlot, text: string, x: number, y: number, align: CanvasTextAlign, tint?: string) => void}
 */
export function label({ ctx }, text, x, y, align, tint = 'ink') {
  ctx.save();
  ctx.font = `600 ${12 * uPlot.pxRatio}px ${FONT}`;
  ctx.textAlign = align;
  ctx.textBaseline = 'top';
  ctx.lineWidth = 4 * uPlot.pxRatio;
  ctx.lineJoin = 'round';
  ctx.strokeStyle = colour('paper');
  ctx.fillStyle = colour(tint);
  ctx.strokeText(text, x, y);
  ctx.fillText(text, x, y);
  ctx.restore();
}

/**
 * An upright line with its name beside it, `row` lines of text above the bottom.
 * @param {uPlot} plot
 * @param {number} seconds
 * @param {{text: string, tint: string, widthPx: number, before?: boolean, row?: number}} look
 */
export function marker(plot, seconds, { text, tint, widthPx, before = false, row = 1 }) {
  const { ctx, bbox } = plot;
  const x = plot.valToPos(seconds, 'x', true);
  const px = uPlot.pxRatio;
  if (x >= bbox.left - px && x <= bbox.left + bbox.width + px) {
    ctx.save();
    ctx.fillStyle = colour(tint);
    ctx.fillRect(x - (widthPx * px) / 2, bbox.top, widthPx * px, bbox.height);
    ctx.restore();
    label(
      plot,
      text,
      x + (before ? -6 : 6) * px,
      bbox.top + bbox.height - 16 * row * px,
      before ? 'right' : 'left',
      tint,
    );
  }
}
