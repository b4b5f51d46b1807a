package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.bendlight.api.model.Element;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.kernel.HelixKernel;
import org.bendlight.lw.kernel.MultipoleKernel;

/**
 * A sector magnet between two {@link PoleFace}s, with the field
 *
 * <pre>
 *   By/Bρ = h·(1 + error) + k1·x − h·k1·y²/2 + k2·(x² − y²)/2.
 * </pre>
 *
 * Particles follow the exact helix of the uniform part (Forest, Beam Dynamics, 1998). {@link Yoshida} interleaves that with the
 * kicks of the potential k1·(x² − y²)/2 + h·k1·(x³/3 − xy²/2) + k2·(x³/6 − xy²/2). An end without a face lies inside a longer magnet.
 *
 * @param higher k3, k4 and so on, which act as in a straight {@link Multipole}
 */
record Dipole(
        double length,
        double curvature,
        double error,
        double k1,
        double k2,
        List<Double> higher,
        Optional<PoleFace> entry,
        Optional<PoleFace> exit)
        implements MappedElement {
    static Dipole of(Element.Bend bend) {
        return new Dipole(
                bend.length(),
                bend.curvature(),
                0,
                0,
                0,
                List.of(),
                Optional.of(new PoleFace(bend.entryAngle(), 0, 0, true)),
                Optional.of(new PoleFace(bend.exitAngle(), 0, 0, true)));
    }

    Dipole withExactFaces() {
        UnaryOperator<PoleFace> exact = face -> new PoleFace(face.angle(), face.fringe(), face.curvature(), true);
        return new Dipole(length, curvature, error, k1, k2, higher, entry.map(exact), exit.map(exact));
    }

    /** The bend of the API that is most like this. */
    Element.Bend plain() {
        return new Element.Bend(
                length,
                curvature,
                entry.map(PoleFace::angle).orElse(0.0),
                exit.map(PoleFace::angle).orElse(0.0));
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        double field = curvature * (1 + error);
        if (from == 0) {
            entry.ifPresent(face -> face.enter(particles, field, k1));
        }
        if (k1 == 0 && k2 == 0 && higher.isEmpty()) {
            helix(particles, field, to - from);
        } else {
            double[] strengths = strengths(k1);
            double step = Multipole.longestStep(strengths(Math.abs(k1) + curvature * curvature));
            Yoshida.integrate(
                    from,
                    to,
                    s -> step,
                    way -> helix(particles, field, way),
                    (s, way) -> new MultipoleKernel(strengths, new double[0], curvature, way).apply(particles));
        }
        if (to == length) {
            exit.ifPresent(face -> face.leave(particles, field, k1));
        }
    }

    /** By order, without the uniform field. */
    double[] strengths(double gradient) {
        return DoubleStream.concat(
                        DoubleStream.of(0, gradient, k2), higher.stream().mapToDouble(Double::doubleValue))
                .toArray();
    }

    private void helix(ParticleBlock particles, double field, double way) {
        int parts = 1 + (int) Math.abs(way * curvature / HelixKernel.LARGEST_TURN);
        HelixKernel arc = HelixKernel.arc(curvature, field, way / parts);
        for (int n = 0; n < parts; n++) {
            arc.apply(particles);
        }
    }

    @Override
    public Optional<Substitute> substitute() {
        boolean strong = error != 0 || k1 != 0 || k2 != 0 || !higher.isEmpty();
        return Optional.of(new Substitute(
                plain(),
                strong ? "gradients and errors of bends" : withExactFaces().equals(of(plain())) ? "" : "fringe fields",
                strong));
    }

    @Override
    public String label() {
        return "a bend with a gradient or field error";
    }
}
