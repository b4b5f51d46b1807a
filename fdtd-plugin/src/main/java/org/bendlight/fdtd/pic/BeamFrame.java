package org.bendlight.fdtd.pic;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.bendlight.api.capability.ParticleSums;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Species;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.pic.device.DeviceBeam;
import org.bendlight.fdtd.pic.device.DeviceMoments;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.bendlight.fdtd.pic.push.PlaneCrossing;
import org.jspecify.annotations.Nullable;

/**
 * Turns a grid's macroparticles into particles in the beam frame. On a beamline, they are taken as they cross a plane, and z is their lead
 * in time. A closed chamber has no planes, so there they are taken at one time, with z from the centroid.
 */
final class BeamFrame {

    private final BeamCase beam;
    private final Macroparticles macroparticles;
    private final Layout layout;
    private final double step;

    /** Fresh memory costs more than filling it, so the last particles are used again while there is room for them. */
    private SoftReference<@Nullable Particles> spare = new SoftReference<>(null);

    BeamFrame(BeamCase beam, Macroparticles macroparticles, Layout layout, double step) {
        this.beam = beam;
        this.macroparticles = macroparticles;
        this.layout = layout;
        this.step = step;
    }

    /** The particles for the plane at s, from where they are while the centroid is at {@code now}. */
    Particles at(double s, double now) {
        int count = macroparticles.count;
        Particles particles = Optional.ofNullable(spare.get())
                .filter(last -> last.count() == count)
                .orElseGet(this::room);
        spare = new SoftReference<>(particles);
        macroparticles.inBlocks(beam.context(), block -> {
            copy(block.from(), block.to(), now, particles);
            if (!beam.beamline().elements().isEmpty()) {
                carry(block.from(), block.to(), s, now, particles);
            }
        });
        return particles;
    }

    /** Sums over the particles of {@link #at}, which stay on their device. */
    ParticleSums.Sums sums(DeviceBeam device, double s, double now, List<List<Particles.Coordinate>> products) {
        Species species = beam.bunch().species();
        double energy = beam.bunch().energy().orElseThrow();
        DeviceMoments.Found found = device.moments.of(products, packed(s, now, species, energy));
        double betaGamma = species.momentum(energy) / species.restEnergy();
        return new ParticleSums.Sums(
                macroparticles.count, energy, betaGamma, found.origin(), found.sums(), found.squaredWeights());
    }

    /** The struct Look of moments.cl, and then its magnets. */
    private double[] packed(double s, double now, Species species, double energy) {
        double rest = species.restEnergy();
        boolean hasPlane = !beam.beamline().elements().isEmpty();
        return DoubleStream.concat(
                        DoubleStream.of(
                                rest,
                                rest / species.momentum(energy),
                                energy,
                                beam.beta(),
                                step,
                                s,
                                now,
                                hasPlane ? 1 : 0),
                        hasPlane ? crossing(s).packed() : DoubleStream.empty())
                .toArray();
    }

    private PlaneCrossing crossing(double s) {
        return new PlaneCrossing(beam.beamline(), beam.survey(), s, radius(s));
    }

    /** Even without particles, the arrays have a first entry. */
    private Particles room() {
        int size = Math.max(1, macroparticles.count);
        Particles particles = new Particles(
                beam.bunch().species(),
                beam.bunch().energy().orElseThrow(),
                Math.abs(macroparticles.charge),
                size,
                macroparticles.weighted ? new double[size] : null);
        if (macroparticles.count == 0) {
            particles.removeIf(any -> true);
        }
        return particles;
    }

    /** Along the grid's axes, and with z from {@code now}. */
    private void copy(int from, int to, double now, Particles particles) {
        double[] x = particles.get(Particles.Coordinate.X);
        double[] px = particles.get(Particles.Coordinate.PX);
        double[] y = particles.get(Particles.Coordinate.Y);
        double[] py = particles.get(Particles.Coordinate.PY);
        double[] z = particles.get(Particles.Coordinate.Z);
        double[] energy = particles.get(Particles.Coordinate.ENERGY);
        double rest = particles.species().restEnergy();
        double perReference = rest / particles.referenceMomentum();
        boolean flat = layout.y.isFlat();
        for (int p = from; p < to; p++) {
            double uz = macroparticles.momenta.z()[p];
            double ux = macroparticles.momenta.x()[p];
            double uy = flat ? 0 : macroparticles.momenta.y()[p];
            x[p] = layout.x.position(macroparticles.positions.x()[p]);
            y[p] = flat ? 0 : layout.y.position(macroparticles.positions.y()[p]);
            z[p] = layout.z.position(macroparticles.positions.z()[p]) - now;
            px[p] = perReference * ux;
            py[p] = perReference * uy;
            energy[p] = rest * Math.sqrt(1 + uz * uz + ux * ux + uy * uy) - particles.referenceEnergy();
        }
        double[] weights = particles.weights();
        if (weights != null) {
            System.arraycopy(macroparticles.weights, from, weights, from, to - from);
        }
    }

    /** From the grid's axes onto the plane. The momenta are half a step behind the positions, so each way starts from that time. */
    private void carry(int from, int to, double s, double now, Particles particles) {
        double[] x = particles.get(Particles.Coordinate.X);
        double[] px = particles.get(Particles.Coordinate.PX);
        double[] y = particles.get(Particles.Coordinate.Y);
        double[] py = particles.get(Particles.Coordinate.PY);
        double[] z = particles.get(Particles.Coordinate.Z);
        double perReference = particles.species().restEnergy() / particles.referenceMomentum();
        double beta = beam.beta();
        PlaneCrossing crossing = crossing(s);
        double[] place = new double[3];
        double[] heading = new double[3];
        for (int p = from; p < to; p++) {
            double pz = perReference * macroparticles.momenta.z()[p];
            double momentum = Math.max(Double.MIN_NORMAL, Math.sqrt(px[p] * px[p] + py[p] * py[p] + pz * pz));
            double speed = momentum / Math.sqrt(momentum * momentum + perReference * perReference);
            heading[0] = px[p] / momentum;
            heading[1] = py[p] / momentum;
            heading[2] = pz / momentum;
            place[0] = x[p] - heading[0] * speed * step / 2;
            place[1] = y[p] - heading[1] * speed * step / 2;
            place[2] = z[p] + now - heading[2] * speed * step / 2;
            double time = crossing.carry(place, heading, momentum) / speed - step / 2;
            x[p] = place[0];
            y[p] = place[1];
            z[p] = s - now + place[2] - beta * time;
            px[p] = momentum * heading[0];
            py[p] = momentum * heading[1];
        }
    }

    /** How far from the orbit's point at s any particle's way may start. */
    private double radius(double s) {
        PlanePoint centre = beam.survey().toGlobal(s, 0);
        double[] range = macroparticles.range;
        int x = Macroparticles.slot(Axis.X);
        return step
                + Math.hypot(
                        Math.max(
                                centre.along() - layout.z.position(range[0]),
                                layout.z.position(range[1]) - centre.along()),
                        Math.max(
                                centre.across() - layout.x.position(range[x]),
                                layout.x.position(range[x + 1]) - centre.across()));
    }
}
