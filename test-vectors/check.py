"""Computes a vector from `ictus vectors` again with reference.py, and says whether every row is the same.

Usage: python3 check.py FILE, or - for standard input. The exit code is 0 if every row is the same, 1 if one
differs, and 2 for a file that cannot be checked.
"""

import sys
from itertools import zip_longest
from pathlib import Path

from arithmetic import Signal
from blanking import Frame, events as blanked_events
from measures import FEATURES
from reference import Section, Spec, pipeline

FORMATS = ("format 1", "format 2")


class Refusal(Exception):
    """The file is no vector, or holds what the reference cannot compute."""


def sections(n: list[int]) -> list[Section]:
    return [(n[i], n[i + 1], n[i + 2], n[i + 3], n[i + 4]) for i in range(0, len(n), 5)]


def take(spec: Spec, line: str) -> None:
    """Puts one line of parameters into the spec."""
    key, *words = line.split()
    n = [int(word) for word in words if not word[0].isalpha()]
    match [key, *(word for word in words if word[0].isalpha())]:
        case ["format"] | ["stage", "pipeline"]:
            pass
        case ["converter"]:
            spec.bits, spec.rate_hz = n
        case ["count"]:
            [spec.picovolts] = n
        case ["inputs"]:
            [spec.inputs] = n
        case ["channel"]:
            spec.montage.append((n[0], n[1]))
        case ["decimate"]:
            spec.decimation.append((n[0], n[1:]))
        case ["filter"]:
            spec.filters += sections(n)
        case ["window"]:
            spec.window = n[0], n[1], n[2]
        case ["measure", feature] if feature in FEATURES:
            spec.measures.append((feature, sections(n)))
        case ["settings"]:
            spec.settings[n[0]] = n[1:]
        case ["own-window"]:
            spec.own_windows[n[0]] = n[1]
        case ["term"]:
            spec.terms.append(tuple(n))
        case ["learning"]:
            spec.learning[n[0]] = n[1], n[2]
        case ["classifier", "nearest-neighbours"]:
            spec.neighbours[n[0]] = n[1:]
        case ["classifier", "probabilistic-network"]:
            spec.networks[n[0]] = n[1:]
        case ["own-threshold"]:
            spec.own_thresholds[n[0]] = n[1], n[2]
        case ["decision"]:
            spec.decision = tuple(n)
        case ["evidence"]:
            spec.evidence = n[0], n[1], n[2]
        case _:
            raise Refusal(f"the reference cannot check '{line[:40]}'; give it a vector of the stage pipeline")


def compute(spec: Spec, rows: list[str]) -> list[str]:
    if "blank" in rows:
        frames: list[Frame] = [None if row == "blank" else tuple(map(int, row.split())) for row in rows]
        return blanked_events(spec, frames)
    stretches = []
    counts: list[Signal] = [[] for _ in range(spec.inputs)]
    for row in rows:
        if row.startswith("gap "):
            stretches.append((counts, int(row[4:])))
            counts = [[] for _ in counts]
        else:
            for signal, count in zip(counts, row.split(), strict=True):
                signal.append(int(count))
    return pipeline(spec, [*stretches, (counts, 0)])


def check(lines: list[str]) -> tuple[bool, str]:
    if not lines or lines[0] not in FORMATS:
        raise Refusal("it does not start with " + " or ".join(FORMATS) + "; give a file from 'ictus vectors'")
    if "input" not in lines or "output" not in lines[:-1]:
        raise Refusal("it has no rows of output; write it again, from a recording that is longer than a step")
    start, end = lines.index("input"), lines.index("output")
    spec = Spec(0, 0, montage=[])
    try:
        for line in lines[:start]:
            take(spec, line)
        computed = compute(spec, lines[start + 1:end])
    except (ValueError, IndexError, AssertionError, ZeroDivisionError) as error:
        raise Refusal(f"a line is damaged or missing ({error}); write it again") from error
    for number, (ours, theirs) in enumerate(zip_longest(computed, lines[end + 1:], fillvalue=""), end + 2):
        if ours != theirs:
            return False, f"line {number} is '{theirs}', but the reference gives '{ours}'"
    alarms = sum(row.startswith("alarm") for row in computed)
    return True, f"the reference gives the same {len(computed)} rows; alarms: {alarms}"


def main() -> int:
    if len(sys.argv) != 2:
        print(__doc__, file=sys.stderr)
        return 2
    name = sys.argv[1]
    try:
        same, verdict = check((sys.stdin.read() if name == "-" else Path(name).read_text("ascii")).splitlines())
    except (Refusal, OSError, UnicodeError) as refusal:
        print(f"{name}: {refusal}.", file=sys.stderr)
        return 2
    print(f"{name}: {verdict}.")
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main())
