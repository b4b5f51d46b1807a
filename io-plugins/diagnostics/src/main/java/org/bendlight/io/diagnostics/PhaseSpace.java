package org.bendlight.io.diagnostics;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.model.Particles;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;

/** Pictures of the density of particles in two coordinates. */
final class PhaseSpace {
    private PhaseSpace() {}

    /** The longitudinal and the horizontal phase space, as far as the particles are spread in them. */
    static List<Snapshot> of(Particles particles, Moments moments) {
        return Stream.of(
                        picture(
                                "phase-space-z",
                                "The longitudinal phase space at the end",
                                particles,
                                Particles.Coordinate.Z,
                                Particles.Coordinate.ENERGY,
                                moments.z(),
                                List.of(BunchPositions.Z_LABEL, "energy less the reference", "eV")),
                        picture(
                                "phase-space-x",
                                "The horizontal phase space at the end",
                                particles,
                                Particles.Coordinate.X,
                                Particles.Coordinate.PX,
                                moments.x(),
                                List.of("x", "px/p0", "rad")))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Snapshot> picture(
            String name,
            String description,
            Particles particles,
            Particles.Coordinate first,
            Particles.Coordinate second,
            Moments.Pair pair,
            List<String> words) {
        if (!(pair.qq() > 0 && pair.pp() > 0)) {
            return Optional.empty();
        }
        int bins = (int) Math.max(20, Math.min(200, Math.sqrt(particles.count()) / 3));
        Snapshot.Axis q = axis(pair.meanQ(), pair.qq(), bins);
        Snapshot.Axis p = axis(pair.meanP(), pair.pp(), bins);
        double[] counts = new double[bins * bins];
        double[] position = particles.get(first);
        double[] momentum = particles.get(second);
        for (int i = 0; i < particles.count(); i++) {
            double column = Math.rint((position[i] - q.first()) / q.spacing());
            double row = Math.rint((momentum[i] - p.first()) / p.spacing());
            if (Math.min(row, column) >= 0 && Math.max(row, column) < bins) {
                counts[(int) (row * bins + column)]++;
            }
        }
        return Optional.of(new Snapshot(
                name,
                description,
                new Snapshot.Chart(
                        new Snapshot.Scaled(words.get(0), "m", q), new Snapshot.Scaled(words.get(1), words.get(2), p)),
                List.of(new Column("particles", "Particles", "", counts))));
    }

    private static Snapshot.Axis axis(double mean, double variance, int bins) {
        return new Snapshot.Axis(mean - 4 * Math.sqrt(variance), 8 * Math.sqrt(variance) / (bins - 1), bins);
    }
}
