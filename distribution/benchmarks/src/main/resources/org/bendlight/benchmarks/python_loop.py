"""Runs a case again and again on one core, from the checkout in the working folder. Prints each call's seconds."""

import os
import sys
import time
import warnings


def main(case: str, calls: int, cache: str) -> None:
    os.sched_setaffinity(0, {0})
    os.environ.update(BENDLIGHT_HOME=os.getcwd(), BENDLIGHT_CACHE=cache)
    sys.path.insert(0, "distribution/python")
    sys.dont_write_bytecode = True
    import bendlight

    warnings.simplefilter("ignore", bendlight.BendlightWarning)
    for call in range(calls):
        start = time.perf_counter()
        bendlight.run(case, set={"diagnostics": ["statistics"], "source.seed": call}, files=False)
        print(time.perf_counter() - start)


main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
