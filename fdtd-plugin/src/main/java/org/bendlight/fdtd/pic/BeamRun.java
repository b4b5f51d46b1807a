package org.bendlight.fdtd.pic;

import java.util.Map;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.pic.gather.CentredFields;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.setup.GridMethod;
import org.bendlight.fdtd.setup.GridRun;

/** A bunch on one grid. Its centroid is at {@code initialS} at the time 0. */
public record BeamRun(
        BeamCase beam,
        GridMethod method,
        GridFields.Timing timing,
        double initialS,
        boolean windowed,
        Patch poissonNodes)
        implements GridRun {
    /** Those of a step on a device for the particles and their current. The wait for their range counts as a few more. */
    private static final int LAUNCHES = 20;

    /** How many cells the centroid moves along z and x in a step. */
    PlanePoint stride(long step) {
        double perStep = beam.beta() * timing.step();
        PlanePoint here = beam.survey().toGlobal(initialS + perStep * (double) step, 0);
        PlanePoint next = beam.survey().toGlobal(initialS + perStep * (double) (step + 1), 0);
        return new PlanePoint(
                (next.along() - here.along()) / method.cell().z(),
                (next.across() - here.across()) / method.cell().x());
    }

    @Override
    public long unknowns() {
        return method.unknowns()
                + (method.domain.layout().y.isFlat() ? 4L : 6L) * (beam.isRigid() ? 0 : (long) particles());
    }

    @Override
    public Map<String, String> facts() {
        Layout layout = method.domain.layout();
        String window = Dimension.LENGTH.format(layout.z.cells() * layout.z.size())
                + " long, moving at c; the centroid starts at s = " + Dimension.LENGTH.format(initialS);
        return Map.of("window", windowed ? window : "none");
    }

    /** A rigid bunch is a lattice of them. */
    private double particles() {
        Layout layout = method.domain.layout();
        double across = 1 + 20 * Math.max(beam.sigmaX() / layout.x.size(), 0.5);
        double up = layout.y.isFlat() ? 1 : 1 + 20 * Math.max(beam.sigmaY() / layout.y.size(), 0.5);
        return beam.isRigid()
                ? 24 * beam.sigmaZ() / layout.z.size() * across * up
                : beam.bunch().particleCount().orElseThrow();
    }

    /** The rates are measured ones. A rigid bunch needs no gathering and no push. */
    @Override
    public double workPerStep() {
        return particles() * (method.domain.layout().y.isFlat() ? 3e-8 : 2e-7) / (beam.isRigid() ? 3 : 1);
    }

    /**
     * Push, deposit and survey pass over a particle's coordinates seven times. The operations are fitted to measured times, and grow
     * with the nodes that a particle's shape covers. The host makes the particles and finds their field.
     */
    @Override
    public DeviceLoad deviceLoad() {
        int axes = method.domain.layout().axes().size();
        double nodes = Math.pow(beam.schemes().deposition().order() + 3, axes);
        DeviceLoad step = new DeviceLoad(LAUNCHES, 7 * axes * Double.BYTES * particles(), 65 * nodes * particles(), 0);
        return GridRun.super
                .deviceLoad()
                .plus(step.times((double) timing.steps()))
                .plus(DeviceLoad.onHost(2e-6 * particles()));
    }

    /** Particles, with room for weights, are held twice while a diagnostic sees them. The Poisson solve is over before the other arrays are made. */
    @Override
    public double bytes() {
        Layout layout = method.domain.layout();
        Box box = poissonNodes.box();
        int ranks = beam.context().ranks().count();
        double nodes = Math.min(box.planes(), layout.z.cells() / ranks + 3) * (double) box.rows() * box.columns();
        double poisson = 8 * nodes * (3 + beam.schemes().poisson().workspace());
        return ((layout.y.isFlat() ? 80 : 96) + 16) * particles() / ranks
                + Math.max(poisson, CentredFields.ARRAYS * method.arrayBytes());
    }

    @Override
    public Session start(boolean loading) {
        return new PicCycle(this, loading);
    }
}
