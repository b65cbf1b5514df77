"""Writes the MATLAB 7.3 files beside this script with h5py, which shares no code with the reader under test."""

from pathlib import Path
from typing import Any, Callable

import h5py
import numpy as np
from numpy.typing import NDArray

USER_BLOCK_BYTES = 512
CLASSES = {"float64": "double", "float32": "single"}


def counts(frames: int, channels: int) -> NDArray[np.int64]:
    """Samples.count, with a column for each channel."""
    frame, channel = np.indices((frames, channels), dtype=np.int64)
    return np.asarray((frame * 37 + channel * 1000) % 2001 - 1000)


def mark(node: Any, matlab_class: str) -> Any:
    node.attrs["MATLAB_class"] = np.bytes_(matlab_class)
    return node


def matrix(group: Any, name: str, values: NDArray[Any], matlab_class: str = "", **storage: Any) -> Any:
    """MATLAB stores columns first, so HDF5 sees the sides swapped."""
    data = group.create_dataset(name, data=values.T, track_times=False, **storage)
    return mark(data, matlab_class or CLASSES.get(values.dtype.name, values.dtype.name))


def compact() -> Any:
    """MATLAB keeps a small array within its header."""
    properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    properties.set_layout(h5py.h5d.COMPACT)
    return properties


def text(group: Any, name: str, *rows: str) -> Any:
    width = max(len(row) for row in rows)
    codes = np.array([[ord(letter) for letter in row.ljust(width)] for row in rows], dtype="<u2")
    data = matrix(group, name, codes, "char", dcpl=compact())
    data.attrs["MATLAB_int_decode"] = np.int32(2)
    return data


def cell(group: Any, name: str, items: list[Any]) -> None:
    matrix(group, name, np.array([[item.ref for item in items]], dtype=h5py.ref_dtype), "cell")


def structure(file: Any) -> None:
    """A row for each channel, in chunks that divide neither side."""
    eeg = mark(file.create_group("EEG"), "struct")
    matrix(eeg, "data", counts(256, 3).T.astype("<i2"), chunks=(100, 2), compression="gzip")
    matrix(eeg, "srate", np.array([[1000.0]]), dcpl=compact())
    text(eeg, "unit", "µV")
    hidden = file.create_group("#refs#")
    cell(eeg, "labels", [text(hidden, key, label) for key, label in zip("abc", ["Fp1", "Cz", "Hipp L"])])


def kinds(file: Any) -> None:
    """Each class of number, with a column for each channel, and arrays that are not samples."""
    few = counts(5, 2)
    matrix(file, "fs", np.array([[1000.0]]))
    text(file, "unit", "uV")
    text(file, "channels", "left", "r")
    matrix(file, "f64", few / 8)
    matrix(file, "f32", (few / 8).astype("<f4"), dcpl=compact())
    matrix(file, "big_endian", few.astype(">i2"))
    for bits in (8, 16, 32, 64):
        matrix(file, f"i{bits}", (few // 8).astype(f"<i{bits // 8}"))
    for bits in (8, 16, 32):
        matrix(file, f"u{bits}", (few // 8 + 2 ** (bits - 1)).astype(f"<u{bits // 8}"))
    hidden = file.create_group("#refs#")
    cell(file, "trial", [matrix(hidden, "a", few * 1.0), matrix(hidden, "b", few * -1.0)])
    matrix(file, "mask", (few > 0).astype("u1"), "logical")
    matrix(file, "spectrum", np.zeros((5, 2), dtype=[("real", "<f8"), ("imag", "<f8")]), "double")
    matrix(file, "cube", np.zeros((5, 2, 2)))
    matrix(file, "nothing", np.zeros(2, dtype="<u8"), "double").attrs["MATLAB_empty"] = np.uint8(1)


def unchunked(file: Any) -> None:
    """Longer than the 4096 numbers that the reader fetches at a time, in both orientations."""
    matrix(file, "fs", np.array([[1000.0]]))
    text(file, "unit", "uV")
    matrix(file, "tall", (counts(4100, 2) // 8).astype("i1"))
    matrix(file, "wide", (counts(1400, 3) // 8).T.astype("i1"))


def write(fill: Callable[[Any], None]) -> None:
    path = Path(__file__).with_name(f"{fill.__name__}-7.3.mat")
    with h5py.File(path, "w", userblock_size=USER_BLOCK_BYTES, libver="earliest") as file:
        fill(file)
    with path.open("r+b") as out:
        out.write(b"MATLAB 7.3 MAT-file, HDF5 schema 1.00 .".ljust(116) + bytes(8) + b"\0\2IM")


if __name__ == "__main__":
    for contents in (structure, kinds, unchunked):
        write(contents)
