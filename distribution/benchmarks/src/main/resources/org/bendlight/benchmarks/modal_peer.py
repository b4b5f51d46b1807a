"""The impedance of the benchmark's bend by waveguide modes, as a physicist would script it with NumPy.

It takes the number of wavenumbers and of runs, and prints the median seconds, then Re Z and Im Z.
A run makes one pass, with enough modes for about 1e-4, and estimates no error.
"""
import sys
import time

import numpy as np

A, B, LENGTH, RADIUS, Z0 = 0.03, 0.01, 0.2, 1.0, 376.730313412


def component(sign, top):
    """Modes, position matrix and source of u_x (sign +1) or u_y (sign -1), up to the index top."""
    m = np.arange(0 if sign > 0 else 1, top)
    kx, ky = m[:, None] * np.pi / (2 * A), np.arange(1, top // 3, 2) * np.pi / (2 * B)
    norm = np.where(m == 0, 2 * A, A)[:, None] ** -0.5
    odd = (m[:, None] + m) % 2 == 1
    position = -norm * norm.T * odd * (np.where(odd, kx - kx.T, 1) ** -2.0 + sign * np.where(odd, kx + kx.T, 1) ** -2.0)
    square = kx**2 + ky**2
    ends = (m % 2 == 0)[:, None] * (np.cos(kx * A) - 1 / np.cosh(ky * A))
    source = 2 * np.pi * norm / np.sqrt(B) * ends * (ky**2 - kx**2 if sign > 0 else 2 * kx * ky) / square**2
    return kx[:, 0], ky, position, source, source**2 / square


def impedance(k, components):
    cutoff = 1.2 * k * LENGTH / RADIUS + 1000
    work = 0
    for kx, ky, position, source, static in components:
        n, p = np.searchsorted(kx, cutoff), np.searchsorted(ky, cutoff)
        values, vectors = np.linalg.eigh(k / RADIUS * position[:n, :n] - np.diag(kx[:n] ** 2 / (2 * k)))
        omega = values[:, None] - ky[:p] ** 2 / (2 * k)
        integral = (np.expm1(1j * omega * LENGTH) / (1j * omega) - LENGTH) / omega
        work += k * np.sum((vectors.T @ source[:n, :p]) ** 2 * integral)
        work += 2 * k**2 * LENGTH * (static.sum() - static[:n, :p].sum())
    return -1j * k * Z0 / (2 * np.pi**2) * work / RADIUS**2


times = []
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    both = [component(1, 200), component(-1, 200)]
    z = np.array([impedance(k, both) for k in np.linspace(500, 10000, int(sys.argv[1]))])
    times.append(time.perf_counter() - start)
print(sorted(times)[len(times) // 2])
print(*z.real)
print(*z.imag)
