package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Passes the particles to the writers as points in global coordinates, with their momenta in the beam frame. */
record ParticleDumpDiagnostic(Settings settings, Beamline beamline) implements Diagnostic<ParticleHistory> {
    record Settings(
            @Key(value = "positions of the bunch centre; by default 11 over the run", unit = Dimension.LENGTH)
            Optional<Samples> at,

            @Key(value = BunchPositions.EVERY_MEANING, min = 1)
            Optional<Integer> every,

            @Key(value = "keeps one particle of each so many", byDefault = "1", min = 1)
            int thin) {}

    @Override
    public Class<ParticleHistory> needs() {
        return ParticleHistory.class;
    }

    @Override
    public Measurement attach(ParticleHistory solver) {
        SnapshotRelay relay = new SnapshotRelay("particle_dumps");
        Orbit orbit = new Orbit(beamline);
        solver.observeBunch(BunchPositions.schedule(beamline, settings.at(), settings.every(), 11), (look, bunch) -> {
            if (!look.check()) {
                relay.accept(snapshot(look, bunch, orbit));
            }
        });
        return relay;
    }

    /** Only the particles that are kept go to the first rank. */
    private Snapshot snapshot(ParticleHistory.Look look, BunchShare bunch, Orbit orbit) {
        Particles particles = bunch.thinned(settings.thin()).onFirst();
        int count = particles.count();
        Particles thinned = particles.copy(
                particles.chargeEach() * bunch.totalWeight() / (count == 0 ? 1 : particles.totalWeight()));
        Snapshot.Points points = new Snapshot.Points(new double[count], new double[count], new double[count]);
        double[] x = thinned.get(Particles.Coordinate.X);
        double[] y = thinned.get(Particles.Coordinate.Y);
        double[] z = thinned.get(Particles.Coordinate.Z);
        for (int i = 0; i < count; i++) {
            double[] global = orbit.toGlobal(look.s() + z[i], x[i], y[i]);
            points.x()[i] = global[0];
            points.y()[i] = global[1];
            points.z()[i] = global[2];
        }
        double beta = particles.species().beta(particles.referenceEnergy());
        return new Snapshot(
                "particles",
                "The particles, with the bunch at s = " + Dimension.LENGTH.format(look.s()),
                new Snapshot.Beam(points, thinned, look.s()),
                columns(thinned),
                OptionalDouble.of(look.s() / (beta * Constants.SPEED_OF_LIGHT)));
    }

    private static List<Column> columns(Particles particles) {
        double[] energy = particles.get(Particles.Coordinate.ENERGY);
        List<Column> columns = new ArrayList<>(List.of(
                new Column("z_m", "z", "m", particles.get(Particles.Coordinate.Z)),
                new Column("x_m", "x", "m", particles.get(Particles.Coordinate.X)),
                new Column("px", "px/p0", "", particles.get(Particles.Coordinate.PX)),
                new Column("py", "py/p0", "", particles.get(Particles.Coordinate.PY)),
                new Column("energy_change_ev", "energy less the reference", "eV", energy)));
        double[] weights = particles.weights();
        if (weights != null) {
            double[] charges = Arrays.stream(weights)
                    .map(weight -> weight * particles.chargeEach())
                    .toArray();
            columns.add(new Column("charge_c", "charge", "C", charges));
        }
        return columns;
    }
}
