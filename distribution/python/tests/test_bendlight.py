"""These drive the real command, which BENDLIGHT_HOME or the PATH must lead to."""

import math
from pathlib import Path

import numpy as np
import pytest

import bendlight

LIGHT = 299792458.0

DRIFT = {
    "solver": "tracking",
    "effects": [],
    "beamline": [{"type": "drift", "length": "2 m"}],
    "chamber": "free-space",
    "diagnostics": ["statistics", "slices"],
}
GAUSSIAN = {"type": "gaussian", "particles": 4000, "sigma-z": "1 ps", "charge": "100 pC", "energy": "1 GeV"}
OPTICS = {"twiss-x": {"emittance": "1 um", "beta": "2 m"}}


def lopsided(count=3000):
    random = np.random.default_rng(1)
    x, xp, y, yp = random.normal(1e-4, 2e-5, (4, count))
    return bendlight.Bunch(x, xp, y, yp, random.gamma(3, 1e-13, count), random.normal(2000, 1, count), 2e-10)


def test_a_dict_runs_and_gives_headlines_and_arrays():
    result = bendlight.run({**DRIFT, "source": GAUSSIAN}, set={"source.charge": "200 pC", "tolerance": np.float64(0.1)})
    current = result.headlines["final_peak_current_a"]
    assert current.value == pytest.approx(200e-12 / (math.sqrt(2 * math.pi) * 1e-12), rel=0.01)
    assert current.unit == "A" and 0 <= current.error < 1
    assert result.headlines["r56_m"].error is None
    assert result.tables["statistics"]["rms_z_m"] == pytest.approx(LIGHT * 1e-12, rel=1e-6)
    assert np.isnan(result.tables["statistics"]["field_energy_j"]).all()
    assert result.tolerance_reached and result.bunch is None
    assert bendlight.Result(result.folder).headlines == result.headlines
    assert result._repr_html_().startswith("<iframe sandbox") and "peak current" in result._repr_html_()


@pytest.mark.parametrize("outputs", [[], ["sdds"]])
def test_a_bunch_crosses_a_drift_in_straight_lines(outputs):
    before = lopsided()
    after = bendlight.run({**DRIFT, "outputs": outputs}, bunch=before).bunch
    assert len(after) == len(before) and after.charge == pytest.approx(before.charge)
    np.testing.assert_allclose(after.x, before.x + 2 * before.xp, rtol=1e-9)
    np.testing.assert_allclose(after.y, before.y + 2 * before.yp, rtol=1e-9)
    np.testing.assert_allclose(after.p, before.p, rtol=1e-12)
    flight = 2 * np.sqrt((1 + before.xp**2 + before.yp**2) * (1 + before.p**-2)) / LIGHT
    np.testing.assert_allclose(after.t - after.t.mean(), before.t + flight - (before.t + flight).mean(), atol=1e-20)


def test_a_file_finds_its_neighbours_and_its_warnings_reach_python():
    Path("in").mkdir()
    Path("in/bend.lte").write_text("B: SBEN, L=0.2, ANGLE=0.2\nALL: LINE=(B)\n")
    Path("in/case.yaml").write_text(
        "solver: csr-1d\nbeamline: [{type: elegant, file: bend.lte}]\nchamber: free-space\ndiagnostics: [wake]\n"
        "source: {type: gaussian, sigma-z: 20 um, sigma-x: 1 mm, energy: 1 GeV}\n"
    )
    with pytest.warns(bendlight.BendlightWarning, match="Derbenev"):
        result = bendlight.run(Path("in/case.yaml"), out="-there")
    assert any("Derbenev" in warning for warning in result.warnings)
    assert result.folder == Path("-there").absolute()
    with pytest.raises(bendlight.BadInput, match="earlier results"):
        bendlight.run("in/case.yaml", out="-there")


def test_bad_input_raises_with_the_message_of_the_command():
    with pytest.raises(bendlight.BadInput, match=r"(?s)source\.charge.*has no unit.*nC"):
        bendlight.run({**DRIFT, "source": {**GAUSSIAN, "charge": 1e-9}})
    with pytest.raises(ValueError, match="no such file"):
        bendlight.check("absent.yaml")
    short = lopsided()
    short.t = short.t[1:]
    with pytest.raises(bendlight.BadInput, match=r"t float64\[2999\]"):
        bendlight.run(DRIFT, bunch=short)


def test_a_run_that_fails_raises():
    with pytest.raises(bendlight.RunFailed, match="particle"):
        bendlight.run({**DRIFT, "chamber": {"type": "plates", "gap": "1 um"}}, bunch=lopsided())


def test_check_echoes_the_bunch():
    assert bendlight.check(DRIFT, bunch=lopsided())["charge"] == "200.0 pC"
    assert not Path("results").exists()


def test_a_scan_gives_numbers_in_si():
    vary = [{"key": "source.charge", "from": "10 pC", "to": "1 nC", "points": 3, "logarithmic": True}]
    scan = bendlight.study({**DRIFT, "source": GAUSSIAN, "study": {"vary": vary}})
    assert scan.table["source.charge_si"] == pytest.approx([1e-11, 1e-10, 1e-9], rel=1e-9, abs=0)
    assert scan.table["final_charge_c"] == pytest.approx([1e-11, 1e-10, 1e-9], rel=1e-9, abs=0)
    assert (scan.table["cpu_seconds"] > 0).all() and (scan.table["unknowns"] == 6 * GAUSSIAN["particles"]).all()
    assert scan.variant(2).headlines["final_charge_c"].value == pytest.approx(1e-9, abs=0)


def test_a_search_finds_the_shortest_bunch_that_a_current_allows():
    section = {
        "vary": [{"key": "source.sigma-z", "from": "0.1 ps", "to": "2 ps"}],
        "minimise": "final_rms_z_m",
        "keep": {"final_peak_current_a": {"to": "0.1 kA"}},
    }
    search = bendlight.optimise({**DRIFT, "source": {**GAUSSIAN, **OPTICS}, "optimise": section})
    shortest = 100e-12 / (math.sqrt(2 * math.pi) * 100)
    assert search.reached
    assert search.best.headlines["final_rms_z_m"].value == pytest.approx(LIGHT * shortest, rel=0.02)
    assert float(search.values["source.sigma-z"].removesuffix(" ps")) == pytest.approx(1e12 * shortest, rel=0.02)


def test_the_command_is_found_by_its_home_or_on_the_path(monkeypatch):
    command = Path(bendlight._command.find())
    monkeypatch.setenv("BENDLIGHT_HOME", ".")
    with pytest.raises(bendlight.BendlightError, match="holds no bin/bendlight"):
        bendlight.check(DRIFT)
    monkeypatch.delenv("BENDLIGHT_HOME")
    monkeypatch.setenv("PATH", ".")
    with pytest.raises(bendlight.BendlightError, match="not on the PATH"):
        bendlight.check(DRIFT)
    monkeypatch.setenv("PATH", str(command.parent))
    assert bendlight._command.find() == str(command)


@pytest.mark.parametrize("out", ["trailing ", " leading"])
def test_a_folder_may_have_spaces_at_its_ends(out):
    assert bendlight.run({**DRIFT, "source": GAUSSIAN}, out=out).folder == Path(out).absolute()


def test_masked_values_are_refused_and_an_empty_mask_is_harmless():
    bunch = lopsided()
    plain = bendlight.check(DRIFT, bunch=bunch)["rms bunch length"]
    bunch.t = np.ma.masked_greater(bunch.t, 1.0)
    assert bendlight.check(DRIFT, bunch=bunch)["rms bunch length"] == plain
    bunch.t[7] = np.ma.masked
    with pytest.raises(bendlight.BadInput, match="t has masked values"):
        bendlight.run(DRIFT, bunch=bunch)
    with pytest.raises(bendlight.BadInput, match="masked values"):
        bendlight.run({**DRIFT, "source": GAUSSIAN}, set={"tolerance": np.ma.masked})


def test_weights_count_in_the_moments_and_come_back_as_charges():
    before = lopsided()
    before.weights = np.where(before.p > 2000, 3, 1)
    result = bendlight.run(DRIFT, bunch=before)
    energy = 510998.95 * np.average(np.hypot(before.p, 1), weights=before.weights)
    assert result.headlines["final_mean_energy_ev"].value == pytest.approx(energy, rel=1e-7)
    np.testing.assert_allclose(result.bunch.weights, before.charge * before.weights / before.weights.sum(), rtol=1e-12)


def test_a_forced_run_leaves_the_bunch_that_it_reads():
    first = bendlight.run(DRIFT, bunch=lopsided(), out="out").folder / "bunch.sdds"
    content = first.read_bytes()
    with pytest.raises(bendlight.BadInput, match="is an input"):
        source = {"type": "sdds", "file": first}
        bendlight.run({**DRIFT, "source": source}, keep_bunch=True, out="out", options=["--force"])
    assert first.read_bytes() == content
