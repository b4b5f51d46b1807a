"""The process behind the calls: one for all of them, and as good as a fresh one for each."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import bendlight

BEND = {
    "solver": "tracking",
    "effects": ["csr-1d", "incoherent-radiation"],
    "beamline": [{"type": "bend", "length": "0.3 m", "radius": "3 m"}, {"type": "drift", "length": "1 m"}],
    "chamber": "free-space",
    "source": {"type": "gaussian", "particles": 20000, "sigma-z": "1 ps", "charge": "100 pC", "energy": "1 GeV"},
    "diagnostics": ["statistics"],
}
pytestmark = pytest.mark.filterwarnings("ignore::bendlight.BendlightWarning")
ENDLESS = {**BEND, "effects": [{"type": "csr-1d", "step": "1 um"}]}


def process():
    return bendlight._engine._current._process


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def assert_same(first, second):
    assert first.headlines == second.headlines and first.notices == second.notices
    assert first.tables.keys() == second.tables.keys()
    for name, column in first.tables["statistics"].items():
        np.testing.assert_array_equal(column, second.tables["statistics"][name])


def test_a_warm_engine_gives_the_bits_of_a_fresh_process_with_or_without_files():
    command = [bendlight._command.find(), "run", "-", "--out", "fresh"]
    subprocess.run(command, input=json.dumps(BEND).encode(), check=True, capture_output=True)
    fresh = bendlight.Result("fresh")
    bendlight.run(BEND, set={"source.charge": "1 nC"}, files=False)
    first = process()
    for _ in range(3):
        in_memory = bendlight.run(BEND, files=False)
        assert_same(fresh, in_memory)
    assert os.listdir() == ["fresh"] and not hasattr(in_memory, "folder") and in_memory._repr_html_() is None
    assert_same(fresh, bendlight.run(BEND))
    assert process() is first


def test_a_bunch_goes_in_and_out_without_files():
    before = bendlight.run(BEND, keep_bunch=True, files=False).bunch
    after = bendlight.run({**BEND, "effects": []}, bunch=before, files=False).bunch
    np.testing.assert_allclose(after.p, before.p, rtol=1e-12)
    assert os.listdir() == []


def test_changed_files_and_another_working_folder_are_seen(monkeypatch):
    def length():
        return bendlight.check({**BEND, "beamline": [{"type": "elegant", "file": "line.lte"}]})["beamline"]

    for metres in (1, 2):
        Path("line.lte").write_text(f"D: DRIF, L={metres}\nALL: LINE=(D)\n")
        assert length() == f"{metres} m"
    first = process()
    Path("other").mkdir()
    monkeypatch.chdir("other")
    Path("line.lte").write_text("D: DRIF, L=3\nALL: LINE=(D)\n")
    assert length() == "3 m"
    assert first.wait(60) == 0


def test_calls_from_threads_get_their_own_results_and_errors():
    def charge(text):
        try:
            return bendlight.run(BEND, set={"source.charge": text}).headlines["final_charge_c"].value
        except bendlight.BadInput as refusal:
            return str(refusal)

    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(charge, ["1 pC", "2 pC", "3 kg", "4 pC", "5 pC"]))
    assert "'3 kg'" in found.pop(2)
    assert found == pytest.approx([1e-12, 2e-12, 4e-12, 5e-12], rel=1e-9, abs=0)


def test_a_short_call_passes_a_long_one_and_a_crash_is_survived():
    with ThreadPoolExecutor(1) as pool:
        endless = pool.submit(bendlight.run, ENDLESS, out="long")
        wait_until(Path("long/summary.json").exists)
        assert bendlight.check(BEND)["charge"] == "100.0 pC" and not endless.done()
        process().kill()
        with pytest.raises(bendlight.RunFailed, match="exit code -9"):
            endless.result()
    assert bendlight.check(BEND)["charge"] == "100.0 pC"


def test_an_interrupt_leaves_a_checkpoint_and_the_next_call_works(capsys):
    def interrupt():
        wait_until(Path("long/case-filled.yaml").exists)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        bendlight.run(ENDLESS, out="long")
    assert "--resume" in capsys.readouterr().err and Path("long/checkpoint.bin").is_file()
    assert bendlight.check(BEND)["charge"] == "100.0 pC"


def test_the_engine_ends_with_a_python_that_is_killed_and_a_fork_has_its_own():
    script = f"""
import bendlight, os
bendlight.check({BEND!r})
parents = bendlight._engine._current._process.pid
if os.fork() == 0:
    bendlight.check({BEND!r})
    os._exit(0 if bendlight._engine._current._process.pid != parents else 1)
assert os.wait()[1] == 0
bendlight.check({BEND!r})
print(parents, flush=True)
os.kill(os.getpid(), 9)
"""
    status = Path("/proc", subprocess.run([sys.executable, "-c", script], capture_output=True).stdout.decode().strip())
    assert status.name.isdigit()
    wait_until(lambda: "bendlight" not in subprocess.getoutput(f"cat {status}/cmdline"))
