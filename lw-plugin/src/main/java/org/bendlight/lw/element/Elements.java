package org.bendlight.lw.element;

import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.Component;

/** The entries that a case can list under {@code beamline}. */
public final class Elements {
    private Elements() {}

    public static List<Component> components() {
        return Stream.concat(withFields().stream(), withoutFields().stream()).toList();
    }

    private static List<Component> withFields() {
        return List.of(
                Component.of("drift", "A straight without field", Drift.Settings.class, Drift.class),
                Component.of(
                        "bend",
                        "A dipole, fixed by two of length, radius, angle and field",
                        Bend.Settings.class,
                        Bend.Entry.class),
                Component.of("quadrupole", "A hard-edge quadrupole", Quadrupole.Settings.class, Quadrupole.class),
                Component.of("sextupole", "A hard-edge sextupole", Sextupole.Settings.class, Sextupole.class),
                Component.of(
                        "multipole",
                        "Normal and skew multipoles of any order, thin or thick",
                        Multipole.Settings.class,
                        Multipole.class),
                Component.of(
                        "kicker",
                        "A corrector, which steers the bunch off the reference orbit",
                        Kicker.Settings.class,
                        Kicker.class),
                Component.of("solenoid", "A hard-edge solenoid", Solenoid.Settings.class, Solenoid.class),
                Component.of(
                        "wiggler",
                        "A planar wiggler or undulator, averaged over its period",
                        Wiggler.Settings.class,
                        Wiggler.class),
                Component.of(
                        "laser-heater",
                        "An undulator in which a laser raises the slice energy spread",
                        LaserHeater.Settings.class,
                        LaserHeater.class),
                Component.of("cavity", "An accelerating cavity, with its wakes", Cavity.Settings.class, Cavity.class),
                Component.of(
                        "wake",
                        "A kick by tables of the longitudinal and dipole wakes",
                        Wake.Settings.class,
                        Wake.class),
                Component.of(
                        "space-charge-kick",
                        "The longitudinal space charge of a length that the beamline does not have",
                        SpaceChargeKick.Settings.class,
                        SpaceChargeKick.class));
    }

    /** These act on the coordinates directly. */
    private static List<Component> withoutFields() {
        return List.of(
                Component.of("matrix", "A given map of first or second order", Matrix.Settings.class, Matrix.class),
                Component.of(
                        "rotation",
                        "Turns the beam frame about the orbit for good",
                        Rotation.Settings.class,
                        Rotation.class),
                Component.of(
                        "offset",
                        "Adds the same values to the coordinates of every particle",
                        Offset.Settings.class,
                        Offset.class),
                Component.of(
                        "centre", "Moves the centroid to the reference orbit", Centre.Settings.class, Centre.class),
                Component.of(
                        "rematch",
                        "A thin linear map that gives the bunch other Twiss functions and dispersion",
                        Rematch.Settings.class,
                        Rematch.class),
                Component.of(
                        "scatter", "Adds a Gaussian spread to the coordinates", Scatter.Settings.class, Scatter.class),
                Component.of(
                        "aperture",
                        "Removes the particles outside a rectangle or an ellipse",
                        Aperture.Settings.class,
                        Aperture.class),
                Component.of(
                        "momentum-filter",
                        "Removes particles by their momentum",
                        MomentumFilter.Settings.class,
                        MomentumFilter.class),
                Component.of(
                        "reference-energy",
                        "Sets the energy that the following magnets are made for",
                        ReferenceEnergy.Settings.class,
                        ReferenceEnergy.class));
    }
}
