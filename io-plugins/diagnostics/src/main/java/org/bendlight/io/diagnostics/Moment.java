package org.bendlight.io.diagnostics;

import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** A column of a table, from the moments at a position and at the start. */
record Moment(String name, String label, String unit, ToDoubleBiFunction<Moments, Moments> value) {
    static final Moment ENERGY_CHANGE = new Moment(
            "mean_energy_change_ev",
            "mean energy change",
            "eV",
            (m, start) ->
                    (m.energy() - start.energy()) + (m.z().meanP() - start.z().meanP()));

    static final Moment MEAN_ENERGY = of("mean_energy_ev", "mean energy", "eV", m -> m.energy() + m.z().meanP());
    static final Moment REFERENCE_ENERGY = of("reference_energy_ev", "reference energy", "eV", Moments::energy);
    static final Moment RMS_ENERGY = of("rms_energy_ev", "rms energy spread", "eV", m -> Math.sqrt(m.z().pp()));
    static final Moment RMS_Z = of("rms_z_m", "rms length", "m", m -> Math.sqrt(m.z().qq()));
    static final Moment EMITTANCE_X =
            of("emittance_x_m", "normalised emittance in x", "m", m -> m.betaGamma() * m.x().area());
    static final Moment EMITTANCE_Y =
            of("emittance_y_m", "normalised emittance in y", "m", m -> m.betaGamma() * m.y().area());
    static final Moment CORRECTED_X = of(
            "emittance_x_corrected_m",
            "normalised emittance in x, less dispersion",
            "m",
            m -> m.correctedEmittance(m.x(), m.xEnergy(), m.pxEnergy()));
    static final Moment CORRECTED_Y = of(
            "emittance_y_corrected_m",
            "normalised emittance in y, less dispersion",
            "m",
            m -> m.correctedEmittance(m.y(), m.yEnergy(), m.pyEnergy()));
    static final Moment MEAN_X = of("mean_x_m", "mean x", "m", m -> m.x().meanQ());
    static final Moment MEAN_PX = of("mean_px", "mean px/p0", "", m -> m.x().meanP());
    static final Moment MEAN_Y = of("mean_y_m", "mean y", "m", m -> m.y().meanQ());
    static final Moment MEAN_PY = of("mean_py", "mean py/p0", "", m -> m.y().meanP());
    static final Moment MEAN_Z = of("mean_z_m", "mean z", "m", m -> m.z().meanQ());
    static final Moment RMS_X = of("rms_x_m", "rms x", "m", m -> Math.sqrt(m.x().qq()));
    static final Moment RMS_Y = of("rms_y_m", "rms y", "m", m -> Math.sqrt(m.y().qq()));
    static final Moment RMS_PX = of("rms_px", "rms px/p0", "", m -> Math.sqrt(m.x().pp()));
    static final Moment RMS_PY = of("rms_py", "rms py/p0", "", m -> Math.sqrt(m.y().pp()));
    static final Moment PARTICLES = of("particles", "particles", "", Moments::count);
    static final Moment UNCORRELATED = of(
            "uncorrelated_spread_ev",
            "energy spread without the chirp",
            "eV",
            m -> m.z().area() / Math.sqrt(m.z().qq()));

    static Moment of(String name, String label, String unit, ToDoubleFunction<Moments> value) {
        return new Moment(name, label, unit, (m, start) -> value.applyAsDouble(m));
    }

    double at(Moments here, Moments start) {
        return value.applyAsDouble(here, start);
    }

    String errorName() {
        return errorName(name);
    }

    /** The name of the column that holds another's error. */
    static String errorName(String name) {
        return name.replaceFirst("_[a-z]+$", "_error");
    }
}
