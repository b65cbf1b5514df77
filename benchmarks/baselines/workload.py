"""The throughput workload in NumPy and SciPy, in double precision.

It is given the notch's Q30 coefficients and the frames in a block, and prints
samples a second and the total of its sums over one second.
"""

import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy.signal import lfilter  # type: ignore

CHANNELS = 32
LOOP_FRAMES = 1200
RATE_HZ = 12_000
TIMED_SECONDS = 5.0

Array = NDArray[np.float64]


def noise() -> Array:
    """One second of the samples that Workload.java makes."""
    counts = [0] * CHANNELS
    state = 1
    while len(counts) < LOOP_FRAMES * CHANNELS:
        state = (state * 1664525 + 1013904223) % 2**32
        counts.append((state >> 20) - 2048)
    loop = 16.0 * np.array(counts).reshape(LOOP_FRAMES, CHANNELS)
    return np.tile(loop, (RATE_HZ // LOOP_FRAMES, 1))


def process(samples: Array, b: Array, a: Array, block_frames: int) -> float:
    state = np.zeros((2, CHANNELS))
    y = np.zeros((2, CHANNELS))
    sums = np.zeros((3, CHANNELS))
    for start in range(0, len(samples), block_frames):
        block = samples[start:start + block_frames]
        new, state = lfilter(b, a, block, axis=0, zi=state)
        y = np.concatenate((y[-2:], new))
        sums[0] += np.abs(y[2:] - y[1:-1]).sum(axis=0)
        sums[1] += (new * new).sum(axis=0)
        sums[2] += (y[1:-1] * y[1:-1] - y[2:] * y[:-2]).sum(axis=0)
    return float(sums.sum())


def main() -> None:
    b0, b1, b2, a1, a2 = (int(word) / 2**30 for word in sys.argv[1:6])
    b, a = np.array([b0, b1, b2]), np.array([1, a1, a2])
    block_frames = int(sys.argv[6])
    samples = noise()
    total = process(samples, b, a, block_frames)
    start = time.perf_counter()
    passes = 0
    while time.perf_counter() - start < TIMED_SECONDS:
        process(samples, b, a, block_frames)
        passes += 1
    rate = passes * samples.size / (time.perf_counter() - start)
    print(round(rate), round(total))


if __name__ == "__main__":
    main()
