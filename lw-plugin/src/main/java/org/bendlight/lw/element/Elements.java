package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.model.Element;
import org.bendlight.api.tracking.ElementMap;

/** The entries that a case can list under {@code beamline}, and the map of any element. */
public final class Elements {
    private Elements() {}

    public static List<Component> components() {
        return Stream.concat(withFields().stream(), operators().stream()).toList();
    }

    private static List<Component> withFields() {
        return List.of(
                Component.of("drift", "A straight without field", Drift.Settings.class, Drift.Entry.class),
                Component.of(
                        "bend",
                        "A dipole, fixed by two of length, radius, angle and field",
                        BendEntry.Settings.class,
                        BendEntry.class),
                Component.of("quadrupole", "A hard-edge quadrupole", Quadrupole.Settings.class, Quadrupole.Entry.class),
                Component.of("sextupole", "A hard-edge sextupole", Sextupole.Settings.class, Sextupole.class),
                Component.of(
                        "multipole",
                        "Normal and skew multipoles of any order, thin or thick",
                        Multipole.Settings.class,
                        Multipole.Entry.class),
                Component.of(
                        "kicker",
                        "A corrector, which steers the bunch off the reference orbit",
                        Kicker.Settings.class,
                        Kicker.class),
                Component.of("solenoid", "A hard-edge solenoid", Solenoid.Settings.class, Solenoid.Entry.class),
                Component.of(
                        "wiggler",
                        "A planar wiggler or undulator, averaged over its period",
                        Wiggler.Settings.class,
                        Wiggler.Entry.class),
                Component.of(
                        "cavity",
                        "An accelerating cavity, with its wakes",
                        CavityEntry.Settings.class,
                        CavityEntry.class),
                Component.of(
                        "wake",
                        "A kick by tables of the longitudinal and dipole wakes",
                        Wake.Settings.class,
                        Wake.Entry.class),
                Component.of(
                        "space-charge-kick",
                        "The longitudinal space charge of a length that the beamline does not have",
                        SpaceChargeKick.Settings.class,
                        SpaceChargeKick.Entry.class));
    }

    /** Those that act on the coordinates without a field. */
    private static List<Component> operators() {
        return List.of(
                Component.of(
                        "matrix", "A given map of first or second order", Matrix.Settings.class, Matrix.Entry.class),
                Component.of(
                        "rotation",
                        "Turns the beam frame about the orbit for good",
                        Rotation.Settings.class,
                        Rotation.Entry.class),
                Component.of(
                        "offset",
                        "Adds the same values to the coordinates of every particle",
                        Offset.Settings.class,
                        Offset.Entry.class),
                Component.of(
                        "centre",
                        "Moves the centroid to the reference orbit",
                        Centre.Settings.class,
                        Centre.Entry.class),
                Component.of(
                        "rematch",
                        "A thin linear map that gives the bunch other Twiss functions and dispersion",
                        Rematch.Settings.class,
                        Rematch.Entry.class),
                Component.of(
                        "scatter",
                        "Adds a random spread, as a laser heater does",
                        Scatter.Settings.class,
                        Scatter.Entry.class),
                Component.of(
                        "aperture",
                        "Removes the particles outside a rectangle or an ellipse",
                        Aperture.Settings.class,
                        Aperture.Entry.class),
                Component.of(
                        "momentum-filter",
                        "Removes particles by their momentum",
                        MomentumFilter.Settings.class,
                        MomentumFilter.Entry.class),
                Component.of(
                        "reference-energy",
                        "Sets the energy that the following magnets are made for",
                        ReferenceEnergy.Settings.class,
                        ReferenceEnergy.Entry.class));
    }

    /** An element's own map, or ours for the three kinds that the API defines. Empty for any other without one. */
    public static Optional<ElementMap> mapOf(Element element) {
        if (element instanceof Element.Drift) {
            return Optional.of(new Drift());
        }
        if (element instanceof Element.Quadrupole quadrupole) {
            return Optional.of(new Quadrupole(quadrupole.strength()));
        }
        if (element instanceof Element.Bend bend) {
            return Optional.of(bend.curvature() == 0 ? new Drift() : Dipole.of(bend));
        }
        return element.map();
    }

    /** The same map, but with every linear pole face made exact. */
    public static ElementMap withExactFaces(ElementMap map) {
        if (map instanceof Placed placed) {
            return new Placed(placed.element(), withExactFaces(placed.inner()), placed.tilt(), placed.by());
        }
        return map instanceof Dipole dipole ? dipole.withExactFaces() : map;
    }
}
