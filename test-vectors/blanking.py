"""What a pipeline does with the frames that stimulation spoiled. A spoiled frame is None."""

from arithmetic import Signal
from measures import level_of
from reference import GOOD, MISSING, NO_SCORE, Detector, Spec, qualities, windows

Frame = tuple[int, ...] | None


def events(spec: Spec, frames: list[Frame]) -> list[str]:
    """The first frame must be clean."""
    assert spec.window
    _, steps, settle = spec.window
    held: list[tuple[int, ...]] = []
    for frame in frames:
        held.append(held[-1] if frame is None else frame)
    detector = Detector(spec)
    spoiled: list[bool] = []
    seen: list[list[tuple[int, ...]]] = []
    rows: list[str] = []
    start = 0
    for end, channels in windows(spec, [list(signal) for signal in zip(*held)]):
        clean = [frame for frame in frames[start:end] if frame is not None]
        spoiled.append(4 * (end - start - len(clean)) > end - start)
        seen += [] if spoiled[-1] else [clean]
        start = end
        if any(spoiled[-steps:]):
            detector.pause()
            rows.append(f"score {end} {NO_SCORE}")
            continue
        rows += detector.step(end, [
            [quality(spec, pair, seen[-steps - settle:]) if len(seen) >= steps else MISSING]
            + [level_of(measure[0], value) for measure, value in zip(spec.measures, channel[1:])]
            for pair, channel in zip(spec.montage, channels)
        ])
    return rows


def quality(spec: Spec, pair: tuple[int, int], recent_steps: list[list[tuple[int, ...]]]) -> int:
    """Only clean frames are judged, and only in steps that are not spoiled."""
    verdict = GOOD
    for clean in recent_steps:
        inputs: list[Signal] = [[frame[i] for frame in clean] for i in pair if i >= 0]
        verdict = qualities(inputs, spec.bits, len(clean), 1, 0)[0] or verdict
    return verdict
