package org.bendlight.fdtd.pic;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.jspecify.annotations.Nullable;

/** Turns a grid's macroparticles into particles in the beam frame. They are all taken at one time, with z along the orbit from the centroid's s. */
final class BeamFrame {
    private static final int BLOCK = 1 << 15;

    private final Survey survey;
    private final Bunch bunch;
    private final RunContext context;
    private final Layout layout;

    /** Fresh memory costs more than filling it, so the last particles are used again while there is room for them. */
    private SoftReference<@Nullable Particles> spare = new SoftReference<>(null);

    BeamFrame(BeamCase beam, Layout layout) {
        survey = beam.survey();
        bunch = beam.bunch();
        context = beam.context();
        this.layout = layout;
    }

    /** A stretch of the orbit that ends at {@code end}, with its point and heading at the s that is nearest to the centroid. */
    private record Stretch(double end, double s, double curvature, PlanePoint origin, double cos, double sin) {}

    /** The momenta are half a step behind the positions, so the angle of that half step is added. */
    Particles of(Macroparticles macroparticles, double s, double halfStep) {
        double[] ends = DoubleStream.concat(
                        Arrays.stream(survey.magnetEnds()), DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
        Stretch[] stretches = IntStream.range(0, ends.length)
                .mapToObj(n -> {
                    double start = n == 0 ? Double.NEGATIVE_INFINITY : ends[n - 1];
                    double nearest = Math.max(start, Math.min(ends[n], s));
                    return new Stretch(
                            ends[n],
                            nearest,
                            n == 0 ? 0 : survey.curvature(start),
                            survey.toGlobal(nearest, 0),
                            Math.cos(survey.heading(nearest)),
                            Math.sin(survey.heading(nearest)));
                })
                .toArray(Stretch[]::new);
        Particles particles = Optional.ofNullable(spare.get())
                .filter(last -> last.count() == macroparticles.count)
                .orElseGet(() -> room(macroparticles));
        spare = new SoftReference<>(particles);
        context.inParallel(
                (macroparticles.count + BLOCK - 1) / BLOCK,
                block -> convert(
                        macroparticles,
                        block * BLOCK,
                        (int) Math.min(macroparticles.count, (block + 1L) * BLOCK),
                        s,
                        halfStep,
                        stretches,
                        particles));
        return particles;
    }

    /** Even without particles, the arrays have a first entry. */
    private Particles room(Macroparticles macroparticles) {
        Particles particles = new Particles(
                bunch.species(),
                bunch.energy().orElseThrow(),
                Math.abs(macroparticles.charge),
                Math.max(1, macroparticles.count));
        if (macroparticles.count == 0) {
            particles.removeIf(any -> true);
        }
        return particles;
    }

    private void convert(
            Macroparticles macroparticles,
            int from,
            int to,
            double s,
            double halfStep,
            Stretch[] stretches,
            Particles particles) {
        double[] x = particles.get(Particles.Coordinate.X);
        double[] px = particles.get(Particles.Coordinate.PX);
        double[] y = particles.get(Particles.Coordinate.Y);
        double[] py = particles.get(Particles.Coordinate.PY);
        double[] z = particles.get(Particles.Coordinate.Z);
        double[] energy = particles.get(Particles.Coordinate.ENERGY);
        double rest = bunch.species().restEnergy();
        double perReference = rest / particles.referenceMomentum();
        int own = 0;
        while (stretches[own].end < s) {
            own++;
        }
        for (int p = from; p < to; p++) {
            double globalZ = layout.z.position(macroparticles.positions.z()[p]);
            double globalX = layout.x.position(macroparticles.positions.x()[p]);
            double guess = s
                    + (globalZ - stretches[own].origin.along()) * stretches[own].cos
                    + (globalX - stretches[own].origin.across()) * stretches[own].sin;
            int n = own;
            while (n > 0 && guess <= stretches[n - 1].end) {
                n--;
            }
            while (guess > stretches[n].end) {
                n++;
            }
            Stretch at = stretches[n];
            double along = (globalZ - at.origin.along()) * at.cos + (globalX - at.origin.across()) * at.sin;
            double across = (globalX - at.origin.across()) * at.cos - (globalZ - at.origin.along()) * at.sin;
            double reduced = along / (1 + at.curvature * across);
            double tangent = at.curvature * reduced;
            double secant = Math.sqrt(1 + tangent * tangent);
            z[p] = at.s
                    - s
                    + (Math.abs(tangent) < 0.01
                            ? reduced * (1 - tangent * tangent * (1.0 / 3 - tangent * tangent / 5))
                            : Math.atan(tangent) / at.curvature);
            x[p] = across + along * tangent / (1 + secant);
            double uz = macroparticles.momenta.z()[p];
            double ux = macroparticles.momenta.x()[p];
            double uy = layout.y.isFlat() ? 0 : macroparticles.momenta.y()[p];
            double forwards = uz * at.cos + ux * at.sin;
            px[p] = perReference * (ux * at.cos - uz * at.sin + forwards * tangent) / secant
                    - turned(stretches, n, s + z[p], halfStep);
            y[p] = layout.y.isFlat()
                    ? 0
                    : layout.y.position(macroparticles.positions.y()[p]);
            py[p] = perReference * uy;
            energy[p] = rest * Math.sqrt(1 + uz * uz + ux * ux + uy * uy) - particles.referenceEnergy();
        }
    }

    /** The orbit's angle over the last half step. */
    private static double turned(Stretch[] stretches, int n, double s, double halfStep) {
        double inside = n == 0 ? halfStep : Math.max(0, Math.min(halfStep, s - stretches[n - 1].end));
        return stretches[n].curvature * inside + (n == 0 ? 0 : stretches[n - 1].curvature * (halfStep - inside));
    }
}
