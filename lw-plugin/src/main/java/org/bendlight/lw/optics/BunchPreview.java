package org.bendlight.lw.optics;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.PX;
import static org.bendlight.api.model.Particles.Coordinate.PY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ChamberPotentials.Plane;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.Preview;

/**
 * The {@link Preview} from thirteen probes: one at the centroid, and a pair along each axis of the source's Gaussian. They have its second
 * moments, and show a little of what is not linear, such as the curvature of the RF wave. Nothing is tracked until it is asked for.
 *
 * <p>Source: the sigma points of Julier and Uhlmann, Proc. IEEE 92, 401 (2004).
 */
public final class BunchPreview implements Preview {
    private static final int PROBES = 13;

    /** A bend has at least this many cells, and the beamline {@link #LEAST_CELLS}. */
    private static final int PER_BEND = 4;

    private static final int LEAST_CELLS = 64;

    /** The spectrum's level at which its width is taken, and kσ of a Gaussian there. */
    private static final double FAINT = 1e-3;

    private static final double GAUSSIAN_BAND = Math.sqrt(-2 * Math.log(FAINT));

    private final Lattice lattice;
    private final Bunch bunch;
    private final Orbit design;
    private final Optional<Double> shortestWavelength;
    private final boolean hasParticles;
    private final Supplier<Orbit> path;
    private final Supplier<List<Cell>> cells = Suppliers.memoize(this::track);

    /** {@code shortestWavelength} is that of a band which the case states. */
    public BunchPreview(
            Lattice lattice, Bunch bunch, Orbit design, Optional<Double> shortestWavelength, boolean hasParticles) {
        this.hasParticles = hasParticles;
        this.lattice = lattice;
        this.bunch = bunch;
        this.design = design;
        this.shortestWavelength = shortestWavelength;
        path = Suppliers.memoize(() -> CentroidPath.of(lattice, bunch, design));
    }

    @Override
    public Orbit path() {
        return path.get();
    }

    @Override
    public boolean hasParticles() {
        return hasParticles;
    }

    @Override
    public double detail() {
        double band = Math.max(
                bunch.lineDensity().bandwidth(FAINT),
                2 * Math.PI / shortestWavelength.orElse(Double.POSITIVE_INFINITY));
        return Math.max(1, band * ModelLimits.coreLength(bunch) / GAUSSIAN_BAND);
    }

    @Override
    public List<Cell> cells() {
        return cells.get();
    }

    private List<Cell> track() {
        TestParticles probes = start();
        List<Cell> found = new ArrayList<>();
        Particles sound = probes.particles().picked(PROBES, i -> i);
        for (Lattice.Stage stage : lattice.stages()) {
            ElementMap map = probes.tuned(stage.map());
            double length = stage.element().length();
            int parts = length <= Lattice.SAME_PLACE
                    ? 0
                    : Math.max(stage.element().curvature() == 0 ? 1 : PER_BEND, (int)
                            (LEAST_CELLS * length / lattice.length()));
            double done = 0;
            for (int n = 0; n < parts; n++) {
                double middle = length * (n + 0.5) / parts;
                probes.advance(map, done, middle);
                done = middle;
                // Once a probe has turned back, the last sound bunch stands for the rest.
                Particles all = probes.particles();
                if (Double.isFinite(covariance(all, Z, Z) + covariance(all, X, X) + covariance(all, Y, Y))) {
                    sound = all.picked(PROBES, i -> i);
                }
                double from = stage.start() + length * n / parts;
                found.add(measure(sound, from, stage.start() + length * (n + 1) / parts, stage.element()));
            }
            probes.advance(map, done, length);
        }
        return found;
    }

    private TestParticles start() {
        double energy = bunch.energy().orElseThrow();
        TestParticles probes = new TestParticles(bunch.species(), energy, PROBES);
        Particles all = probes.particles();
        Bunch.Spreads spreads = bunch.spreads().orElse(new Bunch.Spreads(0, 0, 0, 0));
        double perNormalised = bunch.species().restEnergy() / all.referenceMomentum();
        double width = bunch.sigmaX().orElse(0);
        double height = bunch.sigmaY().orElse(0);
        double[] sizes = {
            width,
            width > 0 ? spreads.emittanceX() * perNormalised / width : 0,
            height,
            height > 0 ? spreads.emittanceY() * perNormalised / height : 0,
            ModelLimits.coreLength(bunch),
            spreads.energy()
        };
        for (int probe = 1; probe < PROBES; probe++) {
            int axis = (probe - 1) / 2;
            all.arrays().get(axis)[probe] = (probe % 2 == 0 ? 1 : -1) * Math.sqrt(PROBES / 2.0) * sizes[axis];
        }
        for (int probe = 0; probe < PROBES; probe++) {
            all.get(ENERGY)[probe] += spreads.chirp() * energy * all.get(Z)[probe];
            all.get(X)[probe] += bunch.meanX();
            all.get(Y)[probe] += bunch.meanY();
        }
        return probes;
    }

    private Cell measure(Particles all, double from, double to, Element element) {
        double middle = (from + to) / 2;
        double zz = covariance(all, Z, Z);
        double spread = covariance(all, ENERGY, ENERGY) - (zz > 0 ? Math.pow(covariance(all, Z, ENERGY), 2) / zz : 0);
        return new Cell(
                from,
                to,
                element,
                path().arc(middle).curvature(),
                design.energy(middle),
                Math.sqrt(Math.max(0, spread)),
                Math.sqrt(zz),
                plane(all, X, PX),
                plane(all, Y, PY));
    }

    private static Plane plane(Particles all, Particles.Coordinate position, Particles.Coordinate momentum) {
        double square = covariance(all, position, position);
        double area = square * covariance(all, momentum, momentum) - Math.pow(covariance(all, position, momentum), 2);
        return new Plane(all.get(position)[0], Math.sqrt(square), Math.sqrt(Math.max(0, area)));
    }

    /** About the first probe. */
    private static double covariance(Particles all, Particles.Coordinate first, Particles.Coordinate second) {
        double[] u = all.get(first);
        double[] v = all.get(second);
        double sum = 0;
        for (int i = 1; i < PROBES; i++) {
            sum += (u[i] - u[0]) * (v[i] - v[0]);
        }
        return sum / PROBES;
    }
}
