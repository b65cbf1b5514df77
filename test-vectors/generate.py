"""Writes the test vectors from reference.py. Run it with no arguments; it needs only Python 3.10."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Iterable, Iterator

from arithmetic import ONE, Signal, level
from blanking import Frame, events as blanked_events
from hybrid import STATISTICS, scaled_input, scores as hybrid_scores
from entrainment import Entrainment
from measures import PLAIN_SUMS
from prediction import Step, SupportVectors, forecasts
from reference import CLIPPED, FLAT, GOOD, Detector, Section, Spec, pipeline, signal_chain, windows

Case = tuple[str, str, Spec, list[str], list[str]]


def row(*parts: Iterable[object]) -> str:
    return " ".join(str(item) for part in parts for item in part)


def noise(seed: int, length: int, size: int) -> Signal:
    values = []
    for _ in range(length):
        seed = (seed * 48271) % (2**31 - 1)
        values.append(seed % (2 * size + 1) - size)
    return values


def section(kind: str, hertz: float, rate_hz: int, q: float = math.sqrt(0.5)) -> Section:
    k = math.tan(math.pi * hertz / rate_hz)
    a0 = 1 + k / q + k * k
    a1, a2 = round(ONE * 2 * (k * k - 1) / a0), round(ONE * (1 - k / q + k * k) / a0)
    gain = round(ONE * {"high": 1, "low": k * k, "notch": 1 + k * k}[kind] / a0)
    return gain, {"high": -2 * gain, "low": 2 * gain, "notch": a1}[kind], gain, a1, a2


def low_pass(factor: int) -> tuple[int, list[int]]:
    half = 4 * factor
    shape = [
        (math.sin(0.8 * math.pi * n / factor) / n if n else 0.8 * math.pi / factor)
        * (0.54 + 0.46 * math.cos(math.pi * n / half))
        for n in range(-half, half + 1)
    ]
    return factor, [round(ONE * tap / sum(shape)) for tap in shape]


def hard_input(spec: Spec, part: int) -> list[Signal]:
    """Offset noise, opposite rails, a square wave and the fastest swing between the rails, an impulse, rest."""
    top = (1 << (spec.bits - 1)) - 1
    first = [top // 3 + n for n in noise(1, part, top // 8)] + [top] * part
    first += [top if n * 4 // part % 2 else -top - 1 for n in range(part)]
    first += [top if n % 2 else -top - 1 for n in range(part)] + [top] + [0] * (2 * part - 1)
    return [first, noise(2, part, top) + [-count - 1 for count in first[part:4 * part]] + noise(3, 2 * part, 1)]


def signal_case(name: str, spec: Spec, counts: list[Signal]) -> Case:
    return name, "signal", spec, [row(f) for f in zip(*counts)], [row(f) for f in zip(*signal_chain(spec, counts))]


def signal_cases(base: Spec) -> Iterator[Case]:
    fast = base.rate_hz > 1000
    counts = hard_input(base, 240 if fast else 60)
    beyond = [1 << base.bits, -(1 << base.bits), 2**31 - 1, -(2**31)]
    short = hard_input(base, 8)
    yield signal_case("montage", base, [short[0] + beyond, short[1] + beyond[::-1]])
    stages = [low_pass(15), low_pass(4)] if fast else [low_pass(2)]
    yield signal_case("decimation", replace(base, decimation=stages), counts)
    loud = (2, [2**31 - 1, -(2**31), 2**31 - 1, -(2**31)])
    yield signal_case("decimation-overflow", replace(base, decimation=[loud]), short)
    rate = base.rate_hz
    for name, sections in {
        "high-pass": [section("high", 0.5, rate)],
        "band-pass": [section("high", 8, rate), section("low", 30, rate)],
        "notch": [section("notch", 50, rate, 25), section("notch", 60, rate, 30)],
    }.items():
        yield signal_case(name, replace(base, filters=sections), counts)
    ringing = (2**31 - 1, -(2**31), 2**31 - 1, 2**31 - 4, ONE - 1)
    yield signal_case("filter-overflow", replace(base, filters=[ringing, ringing]), short)


def window_case(name: str, spec: Spec, counts: list[Signal]) -> Case:
    outputs = [row([frame], *channels) for frame, channels in windows(spec, counts)]
    return name, "windows", spec, [row(f) for f in zip(*counts)], outputs


def window_cases(base: Spec) -> Iterator[Case]:
    step = 60 if base.rate_hz > 1000 else 10
    counts = hard_input(base, 6 * step)
    band = [section("high", 8, base.rate_hz), section("low", 30, base.rate_hz)]
    whole = replace(base, window=(step, 4, 0), measures=[(name, []) for name in PLAIN_SUMS])
    saturating = [(2**31 - 1, 0, 0, 0, 0)] * 6
    top = (1 << (base.bits - 1)) - 1
    touching = [top if n % step < min(n // step, step // 5 + 1) else 0 for n in range(16 * step)]
    faults = noise(4, 3 * step, 50) + touching + noise(5, 7 * step, 50) + [7, 8] * step + noise(6, 7 * step, 50)
    for name, spec, inputs in [
        ("features", whole, counts),
        ("features-of-a-band", replace(whole, measures=[(name, band) for name in PLAIN_SUMS]), counts),
        ("features-overflow", replace(whole, filters=saturating), counts),
        ("quality", replace(whole, window=(step, 3, 2), measures=[("area", [])]), [faults, faults[::-1]]),
    ]:
        yield window_case(name, spec, inputs)


def measure_cases(base: Spec) -> Iterator[Case]:
    """Durations shrink at 12 kHz, to keep the files short. Each case ends at full scale, as is and amplified."""
    fast = base.rate_hz > 1000
    step, top = 120 if fast else 40, (1 << (base.bits - 1)) - 1
    chirp = [round(top / 4 * math.sin(math.pi * (n / step) ** 2 * 0.8)) for n in range(6 * step)]
    beats = [0, 3, 6, 9, 12, 16, 19, 27, 30, 33, 36, 37, 39, 42]
    spikes = [top // 4 * (n * 8 % step < 16 and n * 8 // step in beats) for n in range(6 * step)]
    counts = [
        [a + b for a, b in zip(shape, noise(13, 6 * step, top // 50))] + hard
        for shape, hard in zip((chirp, spikes), hard_input(base, step))
    ]
    ordinary = replace(base, montage=[(0, -1), (1, -1)], window=(step, 3, 0))
    functions = [[1, 2, 0, 5, code] for code in range(6, 10)] + [[1, 2, 3, code] for code in range(10, 18)]
    nested = [[1, 3, 1, 2, 7, 1, 15, 6, 13], [1, 1, 0, 16, 16, 4, 8, 11], [1, 7, 0, 1, 16, 16, 9, 2, 16, 16, 3, 8, 7]]
    groups: dict[str, list[tuple[str, list[int]]]] = {
        "waves": [
            ("half-wave", [top // 4, top // 16, *((1, 2) if fast else (20, 50))]),
            ("spike-train", [top // 8, *((1, 3, 5) if fast else (5, 60, 110))]),
        ],
        "talathi": [
            ("embedding-delay", [6 if fast else 100]),
            ("wavelet-scale", [80 if fast else 4, 4]),
            ("hurst-scale", [10 if fast else 250, 4]),
            ("autocorrelation", [1 if fast else 35]),
            ("variance-energy", []),
        ],
        "demodulation": [
            (feature, [low * base.rate_hz // 200, high * base.rate_hz // 200, order])
            for feature in ("envelope", "frequency")
            for low, high, order in [(0, 4, 48), (8, 13, 48), (30, 0, 48), (1, 150, 8)]
        ],
        "first-level": [
            ("hann-teager", []),
            ("spectral-entropy", []),
            ("sixth-power", []),
            *(("wavelet-packet", [packet]) for packet in (0, 5, 18, 31)),
        ],
        "stlmax": [
            ("stlmax", [7, *((1, 1, 2) if fast else (10, 30, 60)), 3, 20, 5, 200]),
            ("stlmax", [2, *((1, 1, 3) if fast else (5, 5, 25)), 0, 5, 10, 390]),
        ],
        "formulas": [("formula", settings) for settings in functions + nested],
    }
    for name, measures in groups.items():
        spec = replace(
            ordinary,
            measures=[(feature, []) for feature, _ in measures],
            settings={index: settings for index, (_, settings) in enumerate(measures) if settings},
        )
        yield window_case(name, spec, counts)
        saturated = replace(spec, filters=[(2**31 - 1, 0, 0, 0, 0)] * 7)
        yield window_case(f"{name}-overflow", saturated, [x[6 * step:] for x in counts])


def hybrid_cases(base: Spec) -> Iterator[Case]:
    """Every statistic at both levels, around a detection and a flat window; then levels that leap from end to end."""
    columns = [noise(base.bits + 7919 * column, 200, 700)[20:] for column in range(4)]
    seizures = [n == 70 for n in range(180)]
    usual = [[30_000 + 9 * n + column[n] for column in columns] for n in range(180)]
    extreme = [[64512 * (column[n] > 300 and n < 150) for column in columns] for n in range(180)]
    pairs = [(second, (second + 5 + base.bits) % len(STATISTICS)) for second in range(len(STATISTICS))]
    for name, levels, chosen in [
        ("hybrid-ga-1", usual, pairs[:5]),
        ("hybrid-ga-2", usual, pairs[5:10]),
        ("hybrid-ga-3", usual, pairs[10:]),
        ("hybrid-ga-overflow", extreme, [(4, 7), (11, 6), (7, 8), (0, 2), (4, 4)]),
    ]:
        steps = [[[GOOD, *four[:2]], [FLAT if n == 74 else GOOD, *four[2:]]] for n, four in enumerate(levels)]
        inputs = [scaled_input([i, i % 2, i // 2 % 2, *pair], steps) for i, pair in enumerate(chosen)]
        network = [len(inputs), 7 * len(inputs), *noise(15, 12 * len(inputs), 2000)]
        numbers = [3, len(inputs), *(number for one in inputs for number in one), *network]
        outputs = [str(-(2**31) if score is None else score) for score in hybrid_scores(numbers, steps, seizures)]
        rows = [row([int(seizure)], *step) for seizure, step in zip(seizures, steps)]
        yield name, "hybrid-ga", replace(base, settings={0: numbers}), rows, outputs


def detector_case(name: str, spec: Spec, steps: list[list[list[int]]]) -> Case:
    detector = Detector(spec)
    outputs = [line for n, step in enumerate(steps) for line in detector.step(n + 1, step)]
    return name, "detector", spec, [row(*step) for step in steps], outputs


def detector_cases(base: Spec) -> Iterator[Case]:
    rest = 1024 * (base.bits + 2)
    bursts = [0] * 20 + [3000] * 2 + [0] * 10 + [3000] * 14 + [1100] * 8 + [0] * 16 + [2800] * 60 + [0] * 20
    levels = [[rest + burst + n for burst, n in zip(bursts, noise(seed, 150, 300))] for seed in (7, 8, 9, 10)]
    quality = [FLAT if 34 <= n < 36 else CLIPPED if 90 <= n < 92 else GOOD for n in range(150)]
    usual = [[[GOOD, levels[0][n], levels[1][n]], [quality[n], levels[2][n], levels[3][n]]] for n in range(150)]
    extreme = [[[GOOD, 64512 * (n // 6 % 2), 64512 * (n // 4 % 2)]] * 2 for n in range(36)]
    for name, terms, decision, steps in [
        ("fixed-threshold", [(0, 0, 1, 1, rest, 0, 4096)], (2048, 3, 4, 1, 1024, 5, 100), usual),
        ("trend-threshold", [(0, 0, 0, 1, rest - 400, 2**22, 4096)], (2048, 3, 4, 1, 1024, 5, 20), usual),
        ("voting", [(c, 1, c, 2, rest, 0, 6000) for c in (0, 1)], (3000, 4, 6, 2, 1000, 3, 100), usual),
        ("linear", [(0, 0, 0, 8, rest, 900, 5000), (0, 1, 1, 1, rest, 900, -999)], (1500, 2, 2, 1, 700, 4, 9), usual),
        ("detector-overflow", [(0, n % 2, 0, 1, rest, 2**26, 2**20) for n in range(256)], (9, 1, 64, 1, 0, 1, 0),
         extreme),
    ]:
        yield detector_case(name, replace(base, terms=list(terms), decision=decision), steps)
    limited: list[tuple[int, ...]] = [
        (c, m, c, 1 + 3 * m, rest, 900, 6000 - 7000 * m, -200, 2900 - 999 * m) for c in (0, 1) for m in (0, 1)
    ]
    heavy: list[tuple[int, ...]] = [(0, n % 2, 0, 1, rest, 0, 2**20) for n in range(256)]
    for name, own, decision, evidence, steps in [
        ("evidence", limited, (1500, 4, 4, 1, 1500, 3, 20), (1024, 1500, 40), usual),
        ("evidence-overflow", heavy, (2**28, 3, 3, 1, 0, 1, 0), (2**20, 2**20, 30), extreme),
    ]:
        yield detector_case(name, replace(base, terms=own, decision=decision, evidence=evidence), steps)
    examples = [n + (3000 if i >= 30 else 0) * (-1) ** i for i, n in enumerate(noise(14, 50, 1500))]
    corners = [2**24, -(2**24)] * 2 + [-(2**24), 2**24, 0, 0, 0, 0]
    for name, weight, numbers, steps in [
        ("neighbours", 4096, [5, 2, 30, *examples], usual),
        ("neighbours-overflow", 2**20, [3, 2, 4, *corners], extreme),
    ]:
        pair = [(0, 0, 0, 1, rest, 0, weight), (0, 1, 1, 2, rest, 0, -weight)]
        spec = replace(base, terms=list(pair), neighbours={0: numbers}, decision=(2560, 2, 3, 1, 2560, 3, 9))
        yield detector_case(name, spec, steps)


def predictor_cases(base: Spec) -> Iterator[Case]:
    """Two rises, with a flat channel, seizures and a gap in the second; then the largest numbers."""
    rest = 1024 * base.bits
    rises = [0] * 20 + [400] * 40 + [0] * 20 + [400] * 80
    levels = [[rest + rise + n for rise, n in zip(rises, noise(seed, 160, 150))] for seed in (15, 16, 17, 18)]
    usual: list[Step] = [
        (n in (101, 130, 131), [[GOOD, a, b], [FLAT if n in (90, 110, 111, 112) else GOOD, c, d]])
        for n, (a, b, c, d) in enumerate(zip(*levels))
    ]
    usual[142] = None
    extreme: list[Step] = [(False, [[GOOD, 64512 * (n // 3 % 2), 64512 * (n // 5 % 2)]] * 2) for n in range(24)]
    vectors = [n + 800 * (i >= 15) for i, n in enumerate(noise(19, 30, 200))]
    weights = [-70_000, -30_000, -9_000, 50_000, 41_000, 18_000]
    for name, machine, steps in [
        ("support-vectors", SupportVectors(4, 900_000, -50, [0, 1], [rest] * 2, [2000, 2100], [0, 1, 3, 6, 7], weights,
                                           vectors), usual),
        ("support-vectors-overflow", SupportVectors(1, 2**31 - 1, 9, [0, 1], [rest] * 2, [2**20] * 2, [0, 1],
                                                    [2**26] * 600 + [-(2**26)], [2048] * 1200 + [-2048] * 2), extreme),
    ]:
        lines = [row(["forecaster support-vectors"], machine.numbers()), "warning 0 2 2 1 10"]
        inputs = [row([int(step[0])], *step[1]) if step else "gap" for step in steps]
        yield name, "predictor", replace(base, predictor=lines), inputs, [*forecasts(machine, steps, base.rate_hz, 10)]


def pipeline_cases(base: Spec) -> Iterator[Case]:
    spec = replace(
        base,
        decimation=[low_pass(15), low_pass(4)] if base.rate_hz > 200 else [],
        filters=[section("high", 0.5, 200), section("notch", 50, 200, 25)],
        window=(4, 2, 1),
        measures=[("line-length", []), ("energy", [section("high", 8, 200), section("low", 30, 200)])],
        terms=[(0, 0, 0, 1, 11 * 1024, 999, 4096), (1, 1, 1, 2, 18 * 1024, 999, 2048)],
        decision=(3 * 1024, 2, 3, 1, 2 * 1024, 2, 50),
    )
    yield pipeline_case("pipeline", spec)
    yield blanking_case(spec)
    yield pipeline_case("pipeline-hand-written", replace(
        spec,
        picovolts=195_000,
        measures=[("line-length", []), ("half-wave", [])],
        settings={1: [120, 20, 15, 60]},
        own_windows={0: 1},
        terms=[(0, 0, 0, 1, 0, 2**20, 4096), (1, 1, 1, 1, 500, 0, 4096)],
        own_thresholds={0: (827, 3), 1: (0, 2)},
        learning={0: (2, 7)},
        decision=(0, 1, 1, 2, 0, 2, 50),
    ))
    settings = {
        "half-wave": [200, 50, 15, 60],
        "spike-train": [1300, 15, 20, 80],
        "embedding-delay": [40],
        "wavelet-scale": [8, 3],
        "hurst-scale": [40, 2],
        "autocorrelation": [15],
        "formula": [1, 2, 0, 5, 8],
    }
    names = [*settings, "variance-energy"]
    if base.rate_hz == 200:
        yield pipeline_case("pipeline-of-every-measure", replace(
            spec,
            window=(8, 2, 1),
            measures=[(name, []) for name in names],
            settings=dict(enumerate(settings.values())),
            terms=[(0, m, 0, 1, 1024 * rest, 0, 4096) for m, rest in enumerate([0, 0, 12, 12, 16, 9, 31, 16])],
            decision=(30 * 1024, 1, 1, 1, 30 * 1024, 1, 50),
        ))


def pipeline_case(name: str, spec: Spec) -> Case:
    """A burst, a gap within it, and rest."""
    factor = spec.rate_hz // 200
    inputs: list[str] = []
    stretches = []
    for sizes, gap in [([0] * 24 + [900] * 26, 7 * factor + 3), ([900] * 20 + [0] * 36, 0)]:
        length = len(sizes) * factor
        burst = [round(sizes[n // factor] * math.sin(2 * math.pi * 17 * n / spec.rate_hz)) for n in range(length)]
        counts = [[b + n for b, n in zip(burst, noise(11, length, 20))], noise(12, length, 20)]
        inputs += [row(frame) for frame in zip(*counts)] + [f"gap {gap}"] * (gap > 0)
        stretches.append((counts, gap))
    return name, "pipeline", spec, inputs, pipeline(spec, stretches)


def blanking_case(spec: Spec) -> Case:
    """Exactly a quarter of a step, then one frame more, then whole steps: at rest, at an onset and in a burst."""
    step = 4 * spec.rate_hz // 200
    length = 44 * step
    burst = [900 * (14 <= n // step < 28) * math.sin(2 * math.pi * 17 * n / spec.rate_hz) for n in range(length)]
    frames: list[Frame] = list(zip([round(b) + n for b, n in zip(burst, noise(11, length, 20))], noise(12, length, 20)))
    for first_step, count in [(5, step // 4), (8, step // 4 + 1), (15, step), (22, 2 * step), (30, step)]:
        frames[first_step * step:first_step * step + count] = [None] * count
    inputs = ["blank" if frame is None else row(frame) for frame in frames]
    return "pipeline-blanked", "pipeline", spec, inputs, blanked_events(spec, frames)


def entrainment_cases(base: Spec) -> Iterator[Case]:
    """Sites meet and part, around a seizure, a cluster, a dead site and a gap; then the same at full scale."""
    apart, first, others = [0, 300, 600, 900, 1200, 1260], [0, 0, 0, 20, 1200, 1260], [0, 900, 600, 920, 900, 880]
    script: list[tuple[list[int] | str, int]] = [
        (apart, 14), (first, 12), (others, 12), ("seizure", 2), (apart, 4), ("seizure", 1), (apart, 16), (others, 12),
        (apart, 10), ("dead", 4), (others, 12), ("seizure", 1), (first, 3), ("gap", 1), (apart, 12),
    ]
    for name, numbers, lowest, gain in [
        ("entrainment", [6, 3, 3, 8, 2726, 2726, 5120, 0, 1, 2], 33_000, 1),
        ("entrainment-overflow", [6, 5, 2, 8, 2**19, 2**19, 2**20 - 1, 0, 5], 0, 51),
    ]:
        forecaster, inputs, outputs = Entrainment(numbers), [], []
        for n, part in enumerate(part for part, steps in script for _ in range(steps)):
            if part == "gap":
                forecaster.gap()
                inputs.append("gap")
                continue
            jitter = noise(base.bits + 7919 * n, 6, 50 // gain + 1)
            means = part if isinstance(part, list) else apart
            levels = [max(0, lowest + gain * mean + j) for mean, j in zip(means, jitter)]
            good = [part != "dead" or site != 1 for site in range(6)]
            inputs.append(row([int(part == "seizure")], *((GOOD if g else FLAT, v) for g, v in zip(good, levels))))
            score = forecaster.step(part == "seizure", good, levels)
            events = ["forecast", "warning"] if score > 0 else ["forecast"]
            outputs += [row([event, (n + 1) * base.rate_hz, score]) for event in events]
        lines = [row(["forecaster entrainment"], numbers), "warning 0 1 1 0 1"]
        spec = replace(base, inputs=6, montage=[(site, -1) for site in range(6)], predictor=lines)
        yield name, "predictor", spec, inputs, outputs


def level_case(base: Spec) -> Case:
    values = [-(2**63), -1, 0, 1, 2, 3, 2**63 - 1] + [2**n + d for n in range(2, 63, 3) for d in (-1, 0, 1)]
    values += [abs(n) << shift for shift, n in enumerate(noise(base.bits, 40, 10**6))]
    return "level", "level", base, [str(value) for value in values], [str(level(value)) for value in values]


def text(stage: str, spec: Spec, inputs: list[str], outputs: list[str]) -> str:
    newer = [f"count {spec.picovolts}"] * (spec.picovolts != 10**6)
    newer += [row(["own-window"], pair) for pair in spec.own_windows.items()]
    newer += [row(["own-threshold", rule], values) for rule, values in spec.own_thresholds.items()]
    newer += [row(["learning", term], values) for term, values in spec.learning.items()]
    lines = [f"format {2 if newer else 1}", f"stage {stage}"]
    lines += [f"converter {spec.bits} {spec.rate_hz}", f"inputs {spec.inputs}"]
    lines += [row(["channel"], pair) for pair in spec.montage]
    lines += [row(["decimate", factor], taps) for factor, taps in spec.decimation]
    lines += [row(["filter"], coefficients) for coefficients in spec.filters]
    lines += [row(["window"], spec.window)] if spec.window else []
    lines += [row(["measure", name], *band) for name, band in spec.measures]
    lines += [row(["settings", measure], values) for measure, values in spec.settings.items()]
    lines += [row(["term"], term) for term in spec.terms]
    lines += [row(["classifier", rule, "nearest-neighbours"], numbers) for rule, numbers in spec.neighbours.items()]
    lines += [row(["decision"], spec.decision)] if spec.decision else []
    lines += [row(["evidence"], spec.evidence)] if spec.evidence else []
    return "\n".join(lines + newer + spec.predictor + ["input"] + inputs + ["output"] + outputs) + "\n"


def main() -> None:
    for profile, base in {"12bit-200hz": Spec(12, 200), "16bit-12khz": Spec(16, 12_000)}.items():
        folder = Path(__file__).parent / profile
        folder.mkdir(exist_ok=True)
        groups = [signal_cases, window_cases, measure_cases, detector_cases, pipeline_cases]
        groups += [predictor_cases, hybrid_cases, entrainment_cases]
        for name, stage, spec, inputs, outputs in [level_case(base), *(case for g in groups for case in g(base))]:
            (folder / f"{name}.txt").write_text(text(stage, spec, inputs, outputs), encoding="ascii")


if __name__ == "__main__":
    main()
