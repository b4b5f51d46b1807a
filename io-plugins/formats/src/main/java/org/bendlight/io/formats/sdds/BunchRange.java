package org.bendlight.io.formats.sdds;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.mesh.density.RigidDensity;

/** The extremes of a bunch along the beamline: the band that it needs at its shortest, and its extent at its longest. */
final class BunchRange implements Resumable {
    /** The band ends where the bunch's spectrum last falls to this share. */
    private static final double FAINT = 0.0125;

    private static final double EDGE = 1e-4;

    /** A bunch whose rms length has changed by less than this share since its shape was last found is passed over. */
    private static final double UNCHANGED = 0.01;

    private double band;
    private double extent;
    private double lastRms;

    BunchRange(LineDensity start) {
        include(start);
    }

    /** The highest wavenumber. */
    double band() {
        return band;
    }

    /** The greatest distance of charge from the centre. */
    double extent() {
        return extent;
    }

    private void include(LineDensity shape) {
        band = Math.max(band, shape.bandwidth(FAINT));
        extent = Math.max(extent, shape.extent(EDGE));
    }

    /** Looks wherever a lumped impedance could meet a new shape: behind each bend, and at the end. */
    void follow(ParticleHistory history, Beamline beamline, RunContext context) {
        double end = beamline.finiteLength();
        DoubleStream exits = new Orbit(beamline)
                .arcs().stream()
                        .filter(arc -> arc.curvature() != 0 && arc.end() < end * (1 - 1e-9))
                        .mapToDouble(Orbit.Arc::end);
        double[] places = DoubleStream.concat(exits, DoubleStream.of(0, end))
                .sorted()
                .distinct()
                .toArray();
        history.observeBunch(new Schedule.At(places), (look, bunch) -> {
            Particles particles = look.particles();
            if (look.check() || bunch.total() < 2) {
                return;
            }
            double[] z = particles.get(Particles.Coordinate.Z);
            double mean = bunch.mean(Particles.Coordinate.Z);
            double squares = IntStream.range(0, particles.count())
                    .mapToDouble(i -> particles.weight(i) * (z[i] - mean) * (z[i] - mean))
                    .sum();
            double rms = Math.sqrt(bunch.ranks().sum(squares)[0] / bunch.totalWeight());
            if (lastRms == 0) {
                lastRms = rms;
            } else if (Math.abs(rms / lastRms - 1) > UNCHANGED && rms > 1e-12) {
                lastRms = rms;
                include(RigidDensity.ofParticles(z, particles.weights(), particles.count(), context, bunch.ranks())
                        .shape());
            }
        });
    }

    @Override
    public void transfer(Archive archive) {
        band = archive.number(band);
        extent = archive.number(extent);
        lastRms = archive.number(lastRms);
    }
}
