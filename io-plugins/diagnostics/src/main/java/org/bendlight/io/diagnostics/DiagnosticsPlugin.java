package org.bendlight.io.diagnostics;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;

/** The diagnostics that work with any solver that offers their capability. */
public final class DiagnosticsPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of(
                        "impedance",
                        "The longitudinal impedance Z(k) of the beamline",
                        ImpedanceDiagnostic.Settings.class,
                        ImpedanceDiagnostic.class),
                Component.of(
                        "wake",
                        "The wake potential of the bunch, with its loss factor and rms spread",
                        WakeDiagnostic.Settings.class,
                        WakeDiagnostic.class),
                Component.of(
                        "cross-section",
                        "The radiation field across the chamber, at the end of the last finite element",
                        CrossSectionDiagnostic.Settings.class,
                        CrossSectionDiagnostic.class),
                Component.of(
                        "wake-rate",
                        "The energy change per length along the bunch, at positions on the beamline",
                        WakeRateDiagnostic.Settings.class,
                        WakeRateDiagnostic.class),
                Component.of(
                        "field-line",
                        "The electric field on the line through the centroid, along its velocity",
                        FieldLineDiagnostic.Settings.class,
                        FieldLineDiagnostic.class),
                Component.of(
                        "field-map",
                        "The electric field in the midplane around the bunch; the output vtk saves it",
                        FieldMapDiagnostic.Settings.class,
                        FieldMapDiagnostic.class),
                Component.of(
                        "particles",
                        "The particles as a time series; the output vtk saves it",
                        ParticleDumpDiagnostic.Settings.class,
                        ParticleDumpDiagnostic.class),
                Component.of(
                        "statistics",
                        "The moments of the particles along the beamline, and their final phase space",
                        StatisticsDiagnostic.Settings.class,
                        StatisticsDiagnostic.class),
                Component.of(
                        "slices",
                        "The current, energy, spread, emittance and centroid along the bunch",
                        SlicesDiagnostic.Settings.class,
                        SlicesDiagnostic.class),
                Component.of(
                        "gain",
                        "The microbunching gain, the energy modulation, and what shot noise grows to",
                        GainDiagnostic.Settings.class,
                        GainDiagnostic.class),
                Component.of(
                        "bunching",
                        "The spectrum of the current at the end of the line, and the gain of a seeded ripple",
                        BunchingDiagnostic.Settings.class,
                        BunchingDiagnostic.class),
                Component.of(
                        "optics",
                        "The transfer matrix, Twiss functions and dispersion along the beamline",
                        OpticsDiagnostic.Settings.class,
                        OpticsDiagnostic.class),
                Component.of(
                        "field-energy",
                        "The energy of the field over the run",
                        FieldEnergyDiagnostic.Settings.class,
                        FieldEnergyDiagnostic.class),
                Component.of(
                        "snapshots",
                        "The fields as a time series; the output vtk saves it for ParaView",
                        SnapshotDiagnostic.Settings.class,
                        SnapshotDiagnostic.class));
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(new FormerDefault(2, Role.DIAGNOSTIC, "statistics", "at-bends", "false"));
    }
}
