"""Prints the seconds of one Meep step in a metal box. The arguments are its cells along each axis, the longest first."""
import sys
import time

import meep

meep.verbosity(0)
assert not meep.is_single_precision()
cells = [int(word) for word in sys.argv[1:]]
# An in-plane current makes a 2D run hold the three fields that ours does.
source = meep.Source(meep.GaussianSource(0.1, fwidth=0.5), component=meep.Ex, center=meep.Vector3(3, 5, 0))
simulation = meep.Simulation(cell_size=meep.Vector3(*cells), resolution=1, sources=[source], eps_averaging=False)
simulation.init_sim()
batches = []
for batch in range(10):
    start = time.perf_counter()
    for step in range(40):
        simulation.fields.step()
    batches.append((time.perf_counter() - start) / 40)
print("seconds", min(batches))
