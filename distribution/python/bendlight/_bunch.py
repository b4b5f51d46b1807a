"""A bunch as arrays, and the SDDS file in which it travels."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import numpy as np
from numpy.typing import NDArray

from ._command import BadInput

_UNITS = {"x": "m", "xp": "", "y": "m", "yp": "", "t": "s", "p": "m$be$nc"}


@dataclass(eq=False)
class Bunch:
    """Particles as they cross one plane, in the coordinates of elegant.

    `x` and `y` are in metres, and `xp` and `yp` are the slopes dx/ds and dy/ds. `t` is the time of arrival in seconds,
    so the head has the smallest. `p` is the momentum over mc, and `charge` the magnitude of the total in coulombs.
    `weights` share it out among the particles, in any scale. Without them all are equal.
    """

    x: NDArray[np.float64]
    xp: NDArray[np.float64]
    y: NDArray[np.float64]
    yp: NDArray[np.float64]
    t: NDArray[np.float64]
    p: NDArray[np.float64]
    charge: float
    species: str = "electron"
    weights: Optional[NDArray[np.float64]] = None

    def __len__(self) -> int:
        return len(self.x)


def is_masked(value: object) -> bool:
    """Whether it hides any value, which NumPy would still hand over."""
    return isinstance(value, np.ma.MaskedArray) and bool(np.any(value.mask))


def encode(bunch: Bunch) -> bytes:
    """As binary SDDS. The command judges the values."""
    arrays = {name: getattr(bunch, name) for name in _UNITS}
    if bunch.weights is not None:
        arrays["weight"] = bunch.weights
    for name, array in {**arrays, "charge": bunch.charge}.items():
        if is_masked(array):
            raise BadInput(f"The bunch's {name} has masked values. Take those particles out of all its arrays.")
    columns = [np.asarray(array) for array in arrays.values()]
    if any(column.ndim != 1 or len(column) != len(columns[0]) or column.dtype.kind not in "fiu" for column in columns):
        found = ", ".join(f"{name} {column.dtype}{list(column.shape)}" for name, column in zip(arrays, columns))
        raise BadInput(f"A bunch needs flat arrays of real numbers and of one length, not {found}.")
    header = [
        "SDDS1",
        "!# little-endian",
        f"&parameter name=Charge, units=C, type=double, fixed_value={float(bunch.charge)!r}, &end",
        *(f'&column name={name}, units="{_UNITS.get(name, "")}", type=double, &end' for name in arrays),
        "&data mode=binary, &end\n",
    ]
    rows = np.column_stack(columns).astype("<f8")
    return "\n".join(header).encode() + len(rows).to_bytes(4, "little") + rows.tobytes()


def read(path: Path, species: str) -> Bunch:
    """From a bunch.sdds as the command writes it, in binary or as text."""
    header, _, body = path.read_bytes().partition(b"\n&data ")
    mode, _, data = body.partition(b"\n")
    names = [name.decode() for name in re.findall(rb"&column name=(\w+)", header)]
    charge = float(re.findall(rb"name=Charge,.*fixed_value=([^,]+)", header)[0])
    if b"binary" in mode:
        values = np.frombuffer(data, "<f8", offset=4)
    else:
        values = np.array(re.sub(rb"(?m)^!.*", b"", data).split()[1:], dtype=float)
    columns = dict(zip(names, values.reshape(-1, len(names)).T.copy()))
    x, xp, y, yp, t, p = (columns[name] for name in _UNITS)
    return Bunch(x, xp, y, yp, t, p, charge, species, columns.get("weight"))
