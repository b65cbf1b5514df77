// The last seconds of a cage's previews, joined into traces.

/**
 * @typedef {import('./api.js').EegPreview} EegPreview
 * @typedef {import('./api.js').ScorePreview} ScorePreview
 */

/** @type {(piece: EegPreview) => number} */
export const endOf = (piece) => piece.seconds + piece.points / piece.rateHz;

/** Previews are not in step with the detector, so one may skip a step or two. A longer wait means that some were lost. */
const SCORE_SLACK_SECONDS = 1;

export class Strip {
  /** @type {EegPreview[]} */
  pieces = [];
  /** @type {ScorePreview[]} */
  scores = [];
  nowSeconds = 0;

  /** @param {number} windowSeconds */
  constructor(windowSeconds) {
    this.windowSeconds = windowSeconds;
  }

  /** @param {EegPreview | ScorePreview} preview */
  add(preview) {
    const before = (preview.kind === 'eeg' ? this.pieces : this.scores).at(-1);
    // A restart or a flash begins again at 0, perhaps with other channels.
    if (before && preview.seconds < before.seconds) {
      [this.pieces, this.scores, this.nowSeconds] = [[], [], 0];
    }
    if (preview.kind === 'eeg') {
      this.pieces.push(preview);
    } else {
      this.scores.push(preview);
    }
    this.nowSeconds = Math.max(this.nowSeconds, preview.kind === 'eeg' ? endOf(preview) : preview.seconds);
    const fromSeconds = this.nowSeconds - this.windowSeconds - 1;
    this.pieces = this.pieces.filter((piece) => endOf(piece) > fromSeconds);
    this.scores = this.scores.filter((score) => score.seconds > fromSeconds);
  }

  /** @returns {import('./score.js').Scores} Times count back from now, and what was lost is a gap. */
  scoreLines() {
    const points = this.scores.flatMap(({ seconds, score, threshold, stepSeconds }, index) => {
      const beforeSeconds = this.scores[index - 1]?.seconds ?? seconds;
      const gap = { seconds: (beforeSeconds + seconds) / 2, score: null, threshold: null };
      const lost = seconds - beforeSeconds > stepSeconds + SCORE_SLACK_SECONDS;
      return [...(lost ? [gap] : []), { seconds, score, threshold }];
    });
    return [
      points.map(({ seconds }) => seconds - this.nowSeconds),
      points.map(({ score }) => score),
      points.map(({ threshold }) => threshold),
    ];
  }

  /** @returns {[number, number][]} Each detection from its alarm, back from now. An open one reaches the last score. */
  spans() {
    const last = this.scores.at(-1);
    return (last?.detections ?? []).map(({ alarmSeconds, endSeconds }) => [
      alarmSeconds - this.nowSeconds,
      Math.max(alarmSeconds, endSeconds ?? last?.seconds ?? 0) - this.nowSeconds,
    ]);
  }

  /**
   * Times count back from now. What was lost or hidden is a gap, never a line across.
   * @type {(wantedChannel: number, most: number) => import('./traces.js').Traces}
   */
  traces(wantedChannel, most) {
    const all = this.pieces.at(-1)?.channels ?? [];
    const firstChannel = wantedChannel < all.length ? wantedChannel : 0;
    /** @type {import('./api.js').Channel[]} */
    const channels = all.slice(firstChannel, firstChannel + most).map(({ name }) => ({ name, microvolts: [] }));
    const seconds = [];
    let reachedSeconds = Infinity;
    for (const piece of this.pieces) {
      const gap = piece.seconds - reachedSeconds > 1 / piece.rateHz;
      for (let point = gap ? -1 : 0; point < piece.points; point++) {
        seconds.push(piece.seconds + point / piece.rateHz - this.nowSeconds);
        channels.forEach((channel, lane) =>
          channel.microvolts.push(piece.channels[firstChannel + lane]?.microvolts[point] ?? null),
        );
      }
      reachedSeconds = endOf(piece);
    }
    return { seconds, channels, firstChannel, channelCount: all.length };
  }
}
