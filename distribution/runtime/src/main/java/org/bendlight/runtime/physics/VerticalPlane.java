package org.bendlight.runtime.physics;

import com.google.inject.TypeLiteral;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.FieldHistory;
import org.bendlight.api.capability.LongitudinalResponse;
import org.bendlight.api.capability.PointFields;
import org.bendlight.api.capability.WakeRates;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.runtime.plugins.Part;

/**
 * A solver for a horizontal orbit takes a vertical one as its mirror image, with x and y exchanged in the beamline, the chamber and
 * the bunch. That changes nothing longitudinal. What cannot be exchanged is refused.
 */
final class VerticalPlane {
    static final String REMEDY =
            "Lay the case on its side: remove the tilt, in a lattice file with ignore: [TILT], and exchange"
                    + " x and y in the chamber and the source. Quadrupoles then change their sign.";

    private static final double ROUNDING = 1e-5;

    private VerticalPlane() {}

    /** Whether the line has bends, and all are vertical. */
    static boolean holds(Beamline line) {
        return line.largestCurvature() > 0
                && line.elements().stream().allMatch(element -> element.curvature() == 0 || isVertical(element));
    }

    static boolean isVertical(Element element) {
        return element.curvature() != 0 && Math.abs(Math.cos(element.tilt())) <= ROUNDING;
    }

    /** The substitute of a vertical bend is in its own plane already. */
    static Element exchanged(Element plain) {
        return plain.isIdeal() && plain.k1() != 0
                ? new IdealMagnet(plain.name(), plain.length(), plain.curvature(), -plain.k1(), plain.e1(), plain.e2())
                : plain;
    }

    static Chamber exchanged(Chamber chamber, String path) {
        return chamber.transposed()
                .orElseThrow(() -> BadInputException.unsupported(
                        path,
                        "The bends are vertical, so they lead towards the floor or the ceiling of this chamber. This solver needs"
                                + " those to be parallel to the plane of the bends.",
                        "Use a pipe of one cross-section, or free space. " + REMEDY));
    }

    static Source exchanged(Source source) {
        if (source instanceof Bunch bunch) {
            return new Mirrored(bunch);
        }
        throw BadInputException.unsupported(
                "source", "The bends are vertical, and only a bunch can have its x and y exchanged.", REMEDY);
    }

    /** Longitudinal results are the same in both planes. Fields are left to {@link CaseAxes}. */
    static void requireUsable(Part diagnostic) {
        Type role = TypeLiteral.get(diagnostic.component().type())
                .getSupertype(Diagnostic.class)
                .getType();
        Class<?> needs = role instanceof ParameterizedType generic
                ? TypeLiteral.get(generic.getActualTypeArguments()[0]).getRawType()
                : Object.class;
        if (!LongitudinalResponse.class.isAssignableFrom(needs)
                && !List.of(WakeRates.class, PointFields.class, FieldHistory.class)
                        .contains(needs)) {
            throw wouldBeExchanged(diagnostic);
        }
    }

    static BadInputException wouldBeExchanged(Part part) {
        return BadInputException.unsupported(
                part.path(),
                "The bends are vertical, so this solver works with x and y exchanged, and '"
                        + part.component().name() + "' would give them that way.",
                "Remove it. Or: " + REMEDY);
    }

    private record Mirrored(Bunch bunch) implements Bunch {
        @Override
        public LineDensity lineDensity() {
            return bunch.lineDensity();
        }

        @Override
        public Species species() {
            return bunch.species();
        }

        @Override
        public OptionalDouble charge() {
            return bunch.charge();
        }

        @Override
        public OptionalDouble energy() {
            return bunch.energy();
        }

        @Override
        public OptionalDouble sigmaX() {
            return bunch.sigmaY();
        }

        @Override
        public OptionalDouble sigmaY() {
            return bunch.sigmaX();
        }

        @Override
        public double meanX() {
            return bunch.meanY();
        }

        @Override
        public double meanY() {
            return bunch.meanX();
        }

        @Override
        public OptionalInt particleCount() {
            return bunch.particleCount();
        }

        @Override
        public boolean isWeighted() {
            return bunch.isWeighted();
        }

        @Override
        public Particles particles() {
            Particles particles = bunch.particles();
            exchange(particles.get(Particles.Coordinate.X), particles.get(Particles.Coordinate.Y));
            exchange(particles.get(Particles.Coordinate.PX), particles.get(Particles.Coordinate.PY));
            return particles;
        }

        private static void exchange(double[] first, double[] second) {
            for (int i = 0; i < first.length; i++) {
                double kept = first[i];
                first[i] = second[i];
                second[i] = kept;
            }
        }
    }
}
