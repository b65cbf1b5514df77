"""Every feature, from one channel's whole signal to the value of each window."""

from collections import Counter
from dataclasses import dataclass
from itertools import accumulate
from math import isqrt
from typing import Callable

from arithmetic import Signal, clamp, divide_up, exp2, level, log2, round_shift
from demodulation import envelopes, frequencies
from first_level import hann_teager, sixth_power, spectral_entropy, wavelet_packet
from formulas import evaluate
from lyapunov import exponent


@dataclass
class Setup:
    rate_hz: int
    step: int
    steps: int
    settings: list[int]
    picovolts: int = 10**6

    def amplitude(self, microvolts: int) -> int:
        return divide_up(16 * 10**6 * microvolts, self.picovolts)

    def samples(self, millis: int) -> int:
        return max(1, (millis * self.rate_hz + 500) // 1000)

    def ends(self, x: Signal) -> range:
        return range(self.step, len(x) + 1, self.step)

    def sums(self, terms: list[int]) -> list[int]:
        """Each term stands at the sample with which it becomes known."""
        return [sum(terms[max(0, end - self.step * self.steps):end]) for end in self.ends(terms)]


Feature = Callable[[Signal, Setup], list[int]]


def summed(term: Callable[[int, int, int], int]) -> Feature:
    return lambda x, setup: setup.sums([term(x[n], x[max(0, n - 1)], x[max(0, n - 2)]) for n in range(len(x))])


def half_wave(x: Signal, setup: Setup) -> list[int]:
    amplitude, hysteresis, shortest, longest = setup.settings
    terms = [0] * len(x)
    start, extreme, direction = 0, 0, 1
    for n, sample in enumerate(x):
        if (x[extreme] - sample) * direction >= setup.amplitude(hysteresis):
            timely = setup.samples(shortest) <= extreme - start <= setup.samples(longest)
            terms[n] = int(timely and abs(x[extreme] - x[start]) >= setup.amplitude(amplitude))
            start, extreme, direction = extreme, n, -direction
        elif (sample - x[extreme]) * direction > 0:
            extreme = n
    return setup.sums(terms)


def spike_train(x: Signal, setup: Setup) -> list[int]:
    rise, shortest, longest = map(setup.samples, setup.settings[1:])
    amplitude = setup.amplitude(setup.settings[0])
    steep = [n for n in range(len(x)) if abs(x[n] - x[max(0, n - rise)]) >= amplitude]
    spikes = steep[:1] + [n for last, n in zip(steep, steep[1:]) if n - last > max(1, shortest // 3)]
    terms = [0] * len(x)
    for a, b, c in zip(spikes, spikes[1:], spikes[2:]):
        terms[c] = int(shortest <= c - b <= longest and 4 * abs((c - b) - (b - a)) <= b - a)
    return setup.sums(terms)


def information(pairs: list[tuple[int, int]]) -> int:
    def weighed(counts: list[int]) -> int:
        return sum(count * log2(count, 24) for count in counts)

    apart = sum(weighed(list(Counter(pair[side] for pair in pairs).values())) for side in (0, 1))
    return (weighed([len(pairs), *Counter(pairs).values()]) - apart) // max(1, len(pairs))


def embedding_delay(x: Signal, setup: Setup) -> list[int]:
    every = max(1, setup.rate_hz // 1000)
    last_lag = max(1, setup.samples(setup.settings[0]) // every)

    def delay(window: Signal) -> int:
        lowest, span, mean = min(window), max(1, max(window) - min(window)), sum(window) // len(window)
        bins = [min(15, (sample - lowest) * 16 // span) for sample in window]
        curve: list[tuple[int, int]] = []
        for lag in range(1, last_lag + 1):
            curve.append((information(list(zip(bins, bins[lag:]))), -lag))
            crossed = sum((a - mean) * (b - mean) for a, b in zip(window, window[lag:])) <= 0
            if crossed or lag + min(curve)[1] == max(1, setup.rate_hz // 200 // every):
                break
        return -min(curve)[1]

    kept = setup.step * setup.steps // every
    lags = [delay(x[every - 1:end - setup.step // 8:every][-kept:]) for end in setup.ends(x)]
    return [10**6 * lag * every // setup.rate_hz for lag in lags]


def sombrero(x: Signal, rate_hz: int, millihertz: int, highest_millihertz: int) -> list[int]:
    scale = 16492 * 1000 * rate_hz // millihertz
    box = max(1, scale >> 18)
    gain = isqrt((millihertz << 32) // highest_millihertz)
    side = []
    for away in range(1, divide_up(9 * scale, box << 17) + 1):
        squared = round_shift(((away * box << 32) // scale) ** 2, 16)
        bell = exp2((20 << 16) - round_shift(squared * 47274, 16))
        side.append(round_shift(((1 << 16) - squared) * bell * gain, 32))
    taps = side[::-1] + [-2 * sum(side)] + side
    boxes = [x[0] * box] * (len(taps) - 1) + [sum(x[end - box:end]) for end in range(box, len(x) + 1, box)]
    sizes = [0] + [
        round_shift(abs(sum(tap * value for tap, value in zip(taps, boxes[first:]))), 16)
        for first in range(len(x) // box)
    ]
    return [sizes[(n + 1) // box] for n in range(len(x))]


def wavelet_scale(x: Signal, setup: Setup) -> list[int]:
    lowest_hz, octaves = setup.settings
    ladder = [round_shift(1000 * lowest_hz * exp2((20 << 16) + (k << 14)), 20) for k in range(4 * octaves + 1)]
    ladder = [millihertz for millihertz in ladder if 5 * millihertz <= 1000 * setup.rate_hz]
    totals = [setup.sums(sombrero(x, setup.rate_hz, millihertz, ladder[-1])) for millihertz in ladder]
    return [ladder[window.index(max(window))] for window in zip(*totals)]


def rescaled_range(segment: Signal) -> int:
    length, total = len(segment), sum(segment)
    squares = sum((sample - (total + length // 2) // length) ** 2 for sample in segment)
    if squares == 0:
        return 0
    walk = list(accumulate(sample * length - total for sample in segment))
    shift = (62 - squares.bit_length()) // 2
    return ((((max(walk) - min(walk)) << shift) // length) << 16) // isqrt((squares << 2 * shift) // length)


def hurst_scale(x: Signal, setup: Setup) -> list[int]:
    points: list[list[tuple[int, int]]] = [[] for _ in setup.ends(x)]
    for length in (setup.samples(setup.settings[0]) >> halvings for halvings in range(setup.settings[1])):
        ratios = [0] * len(x)
        for end in range(2 * length, len(x) + 1, length):
            ratios[end - 1] = rescaled_range(x[end - 2 * length:end - length])
        for window, total, count in zip(points, setup.sums(ratios), setup.sums([int(r > 0) for r in ratios])):
            if count:
                window.append((log2(length, 16) - log2(setup.rate_hz, 16), log2(total // count, 16)))

    def intercept(line: list[tuple[int, int]]) -> int:
        n, sum_u, sum_v = len(line), sum(u for u, _ in line), sum(v for _, v in line)
        covariance = n * sum(u * v for u, v in line) - sum_u * sum_v
        slope = (covariance << 16) // (n * sum(u * u for u, _ in line) - sum_u**2)
        return (sum_v - round_shift(slope * sum_u, 16)) // n

    return [exp2(intercept(line)) if len(line) >= 2 else 0 for line in points]


def autocorrelation(x: Signal, setup: Setup) -> list[int]:
    group = setup.samples(setup.settings[0])
    padded = [x[0]] * (2 * group) + x
    terms = [0] * len(x)
    for end in range(group, len(x) + 1, group):
        own, next_two = padded[end - group:end], padded[end:end + 2 * group]
        terms[end - 1] = group * (min(max(own), max(next_two)) - max(min(own), min(next_two)))
    return setup.sums(terms)


def variance_energy(x: Signal, setup: Setup) -> list[int]:
    terms = [(x[n] - x[max(0, n - 1)]) ** 2 for n in range(len(x))]
    for end in setup.ends(x):
        terms[end - 1] -= (x[end - 1] - x[max(0, end - 1 - setup.step)]) ** 2 // setup.step
    return setup.sums(terms)


def stlmax(x: Signal, setup: Setup) -> list[int]:
    times = [setup.samples(millis) for millis in setup.settings[1:4]]
    closed = [x[:end - setup.step // 2][-setup.step * setup.steps:] for end in setup.ends(x)]
    return [exponent(window, setup.rate_hz, setup.settings[0], times, setup.settings[4:]) for window in closed]


def formula(x: Signal, setup: Setup) -> list[int]:
    _, delay, *program = setup.settings
    return setup.sums([evaluate(x, n, delay, program) for n in range(len(x))])


def envelope(x: Signal, setup: Setup) -> list[int]:
    return setup.sums(envelopes(x, setup.rate_hz, setup.settings))


def frequency(x: Signal, setup: Setup) -> list[int]:
    totals = setup.sums(frequencies(x, setup.rate_hz, setup.settings))
    return [round_shift(total // (setup.step * setup.steps) * setup.rate_hz * 1000, 30) for total in totals]


PLAIN_SUMS: dict[str, Feature] = {
    "line-length": summed(lambda now, last, before: abs(now - last)),
    "energy": summed(lambda now, last, before: now * now),
    "teager": summed(lambda now, last, before: last * last - now * before),
    "area": summed(lambda now, last, before: abs(now)),
}
FEATURES: dict[str, Feature] = PLAIN_SUMS | {
    "half-wave": half_wave,
    "spike-train": spike_train,
    "embedding-delay": embedding_delay,
    "wavelet-scale": wavelet_scale,
    "hurst-scale": hurst_scale,
    "autocorrelation": autocorrelation,
    "variance-energy": variance_energy,
    "envelope": envelope,
    "frequency": frequency,
    "hann-teager": lambda x, setup: hann_teager(x, setup.step, setup.steps),
    "spectral-entropy": lambda x, setup: spectral_entropy(x, setup.step, setup.steps),
    "sixth-power": lambda x, setup: sixth_power(x, setup.step, setup.steps),
    "wavelet-packet": lambda x, setup: wavelet_packet(x, setup.step, setup.steps, setup.settings[0]),
    "stlmax": stlmax,
    "formula": formula,
}


def level_of(feature: str, value: int) -> int:
    if feature == "formula":
        return 32256 + (-1 if value < 0 else 1) * (level(abs(value)) // 2)
    if feature == "sixth-power" and value:
        return (level(value % 2**31) + 1024 * ((value >> 31) - 2048) + 1) // 3
    if feature == "stlmax":
        return 32256 + clamp(round_shift(value, 7), 32256)
    return level(value + 1 if feature in ("half-wave", "spike-train") else value)
