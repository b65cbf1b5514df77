"""The core's arithmetic, written a second time from its description, in unbounded integers.

Nothing here can overflow, and each stage works on a whole signal at once, so it shares neither
the core's word sizes nor its state handling. A signal is one list of integers a channel.
"""

from dataclasses import dataclass, field

from arithmetic import ONE, Signal, clamp, divide_towards_zero, round_shift
from hybrid import network_score
from measures import FEATURES, Setup, level_of

Section = tuple[int, int, int, int, int]

SAMPLE_MAX = 2**21 - 1
GOOD, MISSING, FLAT, CLIPPED = range(4)
NO_SCORE = -(2**31)


@dataclass
class Spec:
    """The parameters of a case; the names follow docs/test-vectors.md."""

    bits: int
    rate_hz: int
    inputs: int = 2
    montage: list[tuple[int, int]] = field(default_factory=lambda: [(0, -1), (0, 1)])
    decimation: list[tuple[int, list[int]]] = field(default_factory=list)
    filters: list[Section] = field(default_factory=list)
    window: tuple[int, int, int] | None = None
    measures: list[tuple[str, list[Section]]] = field(default_factory=list)
    settings: dict[int, list[int]] = field(default_factory=dict)
    neighbours: dict[int, list[int]] = field(default_factory=dict)
    networks: dict[int, list[int]] = field(default_factory=dict)
    terms: list[tuple[int, ...]] = field(default_factory=list)
    decision: tuple[int, ...] | None = None
    evidence: tuple[int, int, int] | None = None
    predictor: list[str] = field(default_factory=list)
    picovolts: int = 10**6
    own_windows: dict[int, int] = field(default_factory=dict)
    own_thresholds: dict[int, tuple[int, int]] = field(default_factory=dict)
    learning: dict[int, tuple[int, int]] = field(default_factory=dict)


def decimate(x: Signal, factor: int, taps: list[int]) -> Signal:
    sums = (sum(t * x[max(0, n - k)] for k, t in enumerate(taps)) for n in range(factor - 1, len(x), factor))
    return [clamp(round_shift(total, 30), SAMPLE_MAX) for total in sums]


def cascade(x: Signal, sections: list[Section]) -> Signal:
    for b0, b1, b2, a1, a2 in sections:
        settled = clamp(divide_towards_zero(x[0] * (b0 + b1 + b2), ONE + a1 + a2), SAMPLE_MAX)
        wide = [settled * ONE] * 2
        for n in range(len(x)):
            forward = b0 * x[n] + b1 * x[max(0, n - 1)] + b2 * x[max(0, n - 2)]
            y = forward - ((a1 * wide[-1] + a2 * wide[-2]) >> 30)
            wide.append(y if abs(round_shift(y, 30)) <= SAMPLE_MAX else clamp(y, SAMPLE_MAX * ONE))
        x = [round_shift(y, 30) for y in wide[2:]]
    return x


def signal_chain(spec: Spec, counts: list[Signal]) -> list[Signal]:
    rail = 1 << (spec.bits - 1)
    held = [[max(-rail, min(rail - 1, count)) for count in signal] for signal in counts]
    channels = []
    for plus, minus in spec.montage:
        x = [16 * (count - (held[minus][n] if minus >= 0 else 0)) for n, count in enumerate(held[plus])]
        for factor, taps in spec.decimation:
            x = decimate(x, factor, taps)
        channels.append(cascade(x, spec.filters))
    return channels


def qualities(inputs: list[Signal], bits: int, step_frames: int, steps: int, settle: int) -> list[int]:
    top = (1 << (bits - 1)) - 1

    def judge(counts: Signal) -> int:
        if 5 * sum(abs(count) >= top - top // 256 for count in counts) > len(counts):
            return CLIPPED
        return FLAT if max(counts) - min(counts) <= 1 else GOOD

    starts = range(0, len(inputs[0]) - step_frames + 1, step_frames)
    judged = [max(judge(x[start:start + step_frames]) for x in inputs) for start in starts]
    result = []
    for n in range(len(judged)):
        faults = [verdict for verdict in judged[max(0, n + 1 - steps - settle):n + 1] if verdict != GOOD]
        result.append(faults[-1] if faults else GOOD if n + 1 >= steps else MISSING)
    return result


def windows(spec: Spec, counts: list[Signal]) -> list[tuple[int, list[list[int]]]]:
    """For each step its last frame, and for each channel the quality followed by each measure's value.

    Where there are rules, a value that none of them uses is left at 0.
    """
    assert spec.window
    step, steps, settle = spec.window
    step_frames = step
    for factor, _ in spec.decimation:
        step_frames *= factor
    rate_hz = spec.rate_hz * step // step_frames
    if len(counts[0]) < step_frames:
        return []
    used = {term[1:3] for term in spec.terms}
    columns = []
    for channel, (pair, x) in enumerate(zip(spec.montage, signal_chain(spec, counts))):
        quality = qualities([counts[i] for i in pair if i >= 0], spec.bits, step_frames, steps, settle)
        columns.append([quality] + [
            FEATURES[name](cascade(x, band), Setup(
                rate_hz, step, spec.own_windows.get(index, steps), spec.settings.get(index, []), spec.picovolts
            ))
            if not used or (index, channel) in used else [0] * len(quality)
            for index, (name, band) in enumerate(spec.measures)
        ])
    return [
        ((n + 1) * step_frames, [[series[n] for series in channel] for channel in columns])
        for n in range(len(columns[0][0]))
    ]


def seizure_votes(numbers: list[int], point: list[int]) -> int:
    neighbours, inputs, background, *coordinates = numbers
    examples = sorted(
        (sum((a - b) ** 2 for a, b in zip(point, coordinates[first:])), first >= background)
        for first in range(0, len(coordinates), inputs)
    )
    return sum(seizure for _, seizure in examples[:neighbours])


class Evidence:
    """What one rule has gathered, and the threshold that its last score met."""

    def __init__(self, threshold: int, steps: int, rise: int, fall: int, usual_steps: int) -> None:
        self.base, self.full, self.rise, self.fall, self.usual_steps = threshold, steps * rise, rise, fall, usual_steps
        self.threshold, self.amount, self.usual, self.seen = threshold, 0, 0, 0

    def step(self, score: int) -> None:
        if score == NO_SCORE:
            self.amount = 0
            return
        self.threshold = self.base + max(0, self.usual) // 512
        change = sorted([-self.fall, score - self.threshold, self.rise])[1]
        self.amount = sorted([0, self.amount + change, self.full])[1]
        self.seen += 1
        distance = 256 * clamp(score, self.base) - self.usual
        self.usual += divide_towards_zero(distance, min(self.seen + 2, self.usual_steps))


class Detector:
    """Takes, for each channel, the quality followed by each measure's level; gives rows of a case's output."""

    def __init__(self, spec: Spec) -> None:
        assert spec.decision
        self.terms = spec.terms
        self.neighbours = spec.neighbours
        self.networks = spec.networks
        self.classified = {*spec.neighbours, *spec.networks}
        self.own = spec.own_thresholds
        self.learning = spec.learning
        self.first_levels: list[list[int]] = [[] for _ in spec.terms]
        self.threshold, self.k, self.n, self.votes, self.release, self.quiet, self.frozen = spec.decision
        self.trends = [term[4] << 16 for term in spec.terms]
        self.heights: list[list[int]] = [[] for _ in spec.terms]
        self.crossings: list[list[bool]] = [[] for _ in range(spec.terms[-1][0] + 1)]
        self.evidence = [Evidence(self.threshold, self.k, *spec.evidence) for _ in self.crossings if spec.evidence]
        self.steps_since_alarm: int | None = None
        self.quiet_run = 0
        self.last_active = 0

    def step(self, frame: int, window: list[list[int]]) -> list[str]:
        values = [self.statistic(i, window) for i in range(len(self.terms))]
        scores = [self.score(rule, values, 256) for rule in range(len(self.crossings))]
        for evidence, score in zip(self.evidence, scores):
            evidence.step(score)
        events = self.onset(frame, scores, values) if self.steps_since_alarm is None else self.end(frame, scores)
        top = max(range(len(scores)), key=lambda rule: scores[rule] - self.threshold_of(rule))
        return events + [f"score {frame} {scores[top]}"]

    def threshold_of(self, rule: int) -> int:
        return self.own[rule][0] if rule in self.own else self.threshold

    def is_voting(self, rule: int) -> bool:
        if rule in self.own:
            steps = self.own[rule][1]
            return sum(self.crossings[rule][-steps:]) == steps
        if self.evidence:
            return self.evidence[rule].amount == self.evidence[rule].full
        return sum(self.crossings[rule][-self.n:]) >= self.k

    def is_lasting(self, rule: int, score: int) -> bool:
        if rule in self.own:
            return score > self.own[rule][0]
        return self.evidence[rule].amount > 0 if self.evidence else score > self.release

    def score(self, rule: int, values: list[int | None], share: int) -> int:
        """A classifier sees its inputs shrunk to so many 256ths."""
        own = [(i, value) for i, value in enumerate(values) if self.terms[i][0] == rule]
        parts = [self.part(i, value or 0) for i, value in own]
        if all(value is None for _, value in own):
            return NO_SCORE
        if rule not in self.classified:
            return clamp(round_shift(sum(parts), 12), 2**29)
        point = [clamp(round_shift(p * share, 20), 2**24) for p in parts]
        if rule in self.networks:
            return network_score(self.networks[rule], point)
        return 1024 * seizure_votes(self.neighbours[rule], point)

    def part(self, index: int, value: int) -> int:
        weight, *limits = self.terms[index][6:]
        return weight * (sorted([value, *limits])[1] if limits else value)

    def share_that_passes(self, rule: int, values: list[int | None], threshold: int) -> int:
        low, high = 0, 256
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if self.score(rule, values, middle) > threshold else (middle, high)
        return high

    def statistic(self, index: int, window: list[list[int]]) -> int | None:
        _, measure, channel, mean_steps, _, slew = self.terms[index][:6]
        if window[channel][0] != GOOD:
            self.heights[index] = []
            return None
        level = window[channel][1 + measure]
        height = clamp(level - (self.trends[index] >> 16), 2**14)
        first = self.first_levels[index]
        wait, learn = self.learning.get(index, (0, 0))
        waiting = len(first) < wait
        if self.steps_since_alarm is None or self.steps_since_alarm >= self.frozen:
            if len(first) < learn:
                first.append(level)
                self.trends[index] = sorted(first)[len(first) // 2] << 16
            else:
                self.trends[index] += slew * clamp(height, 1)
        if waiting:
            return None
        self.heights[index].append(height)
        return sum(self.heights[index][-mean_steps:]) // mean_steps

    def onset(self, frame: int, scores: list[int], values: list[int | None]) -> list[str]:
        for rule, score in enumerate(scores):
            self.crossings[rule].append(score > self.threshold_of(rule))
            if score == NO_SCORE:
                self.crossings[rule] = []
        voting = [rule for rule in range(len(scores)) if self.is_voting(rule)]
        if len(voting) < self.votes:
            return []
        self.steps_since_alarm, self.quiet_run, self.last_active = 0, 0, frame
        rule = max(voting, key=lambda r: scores[r])
        good = [(i, v) for i, v in enumerate(values) if self.terms[i][0] == rule and v is not None]
        parts = [self.part(i, v) for i, v in good]
        prominence = [abs(part) for part in parts] if rule in self.classified else parts
        lead, value = good[prominence.index(max(prominence))]
        measure, channel = self.terms[lead][1:3]
        threshold = self.evidence[rule].threshold if self.evidence and rule not in self.own else self.threshold_of(rule)
        seen = (self.trends[lead] >> 16) + value
        if rule in self.classified:
            height = divide_towards_zero(value * self.share_that_passes(rule, values, threshold), 256)
        else:
            height = divide_towards_zero(value * threshold, scores[rule]) if scores[rule] else 0
        needed = seen - value + height
        return [f"alarm {frame} {measure} {channel} {seen} {clamp(needed, 63 * 1024)}"]

    def end(self, frame: int, scores: list[int]) -> list[str]:
        assert self.steps_since_alarm is not None
        self.steps_since_alarm += 1
        if sum(self.is_lasting(rule, score) for rule, score in enumerate(scores)) >= self.votes:
            self.quiet_run, self.last_active = 0, frame
            return []
        self.quiet_run += 1
        return self.stop(frame) if self.quiet_run == self.quiet else []

    def stop(self, frame: int) -> list[str]:
        was_detecting = self.steps_since_alarm is not None
        self.steps_since_alarm = None
        self.crossings = [[] for _ in self.crossings]
        for evidence in self.evidence:
            evidence.amount = 0
        return [f"end {frame} {self.last_active}"] if was_detecting else []

    def pause(self) -> None:
        """A step that cannot be seen: an onset starts over, and a detection stays as it is."""
        self.heights = [[] for _ in self.terms]
        if self.steps_since_alarm is None:
            self.stop(0)

    def gap(self, frame: int) -> list[str]:
        self.heights = [[] for _ in self.terms]
        return self.stop(frame)


def pipeline(spec: Spec, stretches: list[tuple[list[Signal], int]]) -> list[str]:
    """The events of stretches of counts, each of which is followed by a gap of so many frames, or by none."""
    detector = Detector(spec)
    rows: list[str] = []
    start = 0
    for counts, gap in stretches:
        for frame, channels in windows(spec, counts):
            levels = [[c[0]] + [level_of(m[0], value) for m, value in zip(spec.measures, c[1:])] for c in channels]
            rows += detector.step(start + frame, levels)
        start += len(counts[0])
        rows += detector.gap(start) if gap else []
        start += gap
    return rows
