package org.bendlight.fdtd.pic;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ParticleSums;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.Pusher;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.Region;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.kernel.Batches;
import org.bendlight.fdtd.pic.deposit.BeamCurrent;
import org.bendlight.fdtd.pic.device.DeviceBeam;
import org.bendlight.fdtd.pic.gather.CentredFields;
import org.bendlight.fdtd.pic.gather.Gather;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.pic.push.ExternalField;
import org.bendlight.fdtd.pic.push.ParticleChunk;
import org.bendlight.fdtd.pic.push.ParticleMover;
import org.bendlight.fdtd.pic.start.BoostedField;
import org.bendlight.fdtd.pic.start.InitialParticles;
import org.bendlight.fdtd.pic.window.MovingWindow;
import org.bendlight.fdtd.setup.GridRun;
import org.bendlight.fdtd.view.FieldView;

/**
 * A particle-in-cell run under way (Birdsall and Langdon, Plasma Physics via Computer Simulation, 1985; Metzger 2014).
 * {@link #takeStep} is the cycle. Between two steps, positions are at the time n and momenta at n − ½.
 */
public final class PicCycle implements GridRun.Session {
    private static final int STEPS_PER_SORT = 50;

    /** Progress is shown, and the fields checked, after this many steps. */
    private static final int LEG = 100;

    private final BeamRun run;
    private final BeamCase beam;
    private final YeeGrid grid;
    private final Layout layout;
    private final double step;
    private final Macroparticles macroparticles;
    private final ParticleMover mover;
    private final ExternalField externalField;
    private final BeamCurrent current;
    private final CentredFields centred;
    private final Gather gather;
    private final TimeStepper.Stepping stepping;
    private final View view;
    private final MovingWindow window;
    private final Map<String, Double> seconds = new LinkedHashMap<>();

    private Optional<DeviceBeam> onDevice = Optional.empty();
    private int iterations;

    /** What diagnostics of the bunch see besides the grid. */
    public final class View extends FieldView {
        private final BeamFrame frame = new BeamFrame(beam, macroparticles, layout, step);

        View() {
            super(grid, run.method().scheme, step, PicCycle.this::subtractCharge);
        }

        /** Those at s, while the centroid is at {@code now}. They are valid until the next call. */
        public Particles particles(double s, double now, boolean gathered) {
            onDevice.ifPresent(DeviceBeam::fetchParticles);
            Particles own = frame.at(s, now);
            return gathered ? BunchShare.of(own, grid.split.ranks).onFirst() : own;
        }

        /** Sums over the same particles, in a run on a device. */
        public ParticleSums.Sums sums(double s, double now, List<List<Particles.Coordinate>> products) {
            return frame.sums(device(), s, now, products);
        }

        /** Ez and Ex at global points of the midplane, at the particles' time. */
        public List<PlanePoint> electric(List<PlanePoint> points) {
            DoubleSummaryStatistics planes = points.stream()
                    .mapToDouble(point -> layout.z.index(point.along()) - (double) grid.shift())
                    .summaryStatistics();
            int middle = (int) layout.y.index(0);
            Span along = new Span((int) planes.getMin() - 4, (int) planes.getMax() + 5);
            Region around = new Region(along, new Span(middle - 3, middle + 5), new Span(0, layout.x.cells()));
            double[] fields = grid.split.ranks.sum(onDevice.map(device -> device.electric(around, points))
                    .orElseGet(() -> centred.electric(around, points, current)));
            return IntStream.range(0, points.size())
                    .mapToObj(n -> run.method()
                                    .domain
                                    .outline()
                                    .contains(
                                            points.get(n).along(), points.get(n).across())
                            ? new PlanePoint(fields[2 * n], fields[2 * n + 1])
                            : new PlanePoint(Double.NaN, Double.NaN))
                    .toList();
        }
    }

    /** A session that is going to be loaded needs no initial field. */
    PicCycle(BeamRun run, boolean loading) {
        this.run = run;
        beam = run.beam();
        grid = run.method().grid();
        layout = grid.layout;
        step = run.timing().step();
        Bunch bunch = beam.bunch();
        Deposition deposition = beam.schemes().deposition();
        macroparticles = beam.isRigid()
                ? InitialParticles.rigid(bunch, layout, run.initialS(), deposition.order(), grid.split.ranks)
                : InitialParticles.of(bunch.share(grid.split.ranks), layout, run.initialS(), grid.context);
        macroparticles.shareOut(grid.split.ranks, beam.schemes().layout());
        if (!beam.isRigid()) {
            macroparticles.sort(grid.context);
        }

        mover = new ParticleMover(macroparticles, deposition, run.method().domain, grid, step);
        double rigidity = bunch.species().sign() * beam.beta() * bunch.energy().orElseThrow();
        externalField = new ExternalField(beam.beamline(), rigidity, layout, step);
        coast(-step);
        current = new BeamCurrent(grid, macroparticles.charge, step, coast(step));
        window = new MovingWindow(grid, step);
        if (!loading) {
            timed("initial field", this::loadField);
        }
        grid.drive(current);
        stepping = run.method().scheme.start(run.method(), step);
        centred = new CentredFields(grid, run.method().scheme, step);
        gather = new Gather(grid, centred, deposition.order());
        view = new View();
    }

    private BeamCurrent.Fluxes coast(double time) {
        return mover.move(mover.patch(), (chunk, count) -> chunk.coast(count, time, layout.cell()), false);
    }

    /** ρ/ε0 for a weight of 1. */
    private double density() {
        return Constants.VACUUM_IMPEDANCE * Constants.SPEED_OF_LIGHT * macroparticles.charge / layout.cellVolume();
    }

    private void loadField() {
        FieldScheme scheme = run.method().scheme;
        BoostedField field =
                new BoostedField(grid, beam.schemes().poisson(), run.poissonNodes(), beam.gamma(), run.method().domain);
        Patch patch = mover.patch();
        double[] scalar = field.potential(patch, mover.charges(patch, true), density());
        double[] flux = new double[patch.box().size()];
        double ahead = 0.5 - scheme.lag(FieldComponent.HY);
        patch.add(flux, 1 - ahead, current.last.patch(), current.last.values().z());
        if (ahead > 0) {
            BeamCurrent.Fluxes next = coast(step);
            coast(-step);
            patch.add(flux, ahead, next.patch(), next.values().z());
        }
        field.load(
                scalar,
                field.potential(patch, flux, density() * layout.z.size() / step),
                scheme.lag(FieldComponent.EZ) * step);
        iterations = field.iterations();
        if (beam.chamber().isFreeSpace()) {
            window.holdFront();
        }
    }

    @Override
    public void advance(long from, long to) {
        for (long n = from; n < to; n++) {
            takeStep(n);
        }
    }

    /** From the time n to n + 1. */
    private void takeStep(long n) {
        if (grid.device().isPresent()) {
            timed("steps on the device", () -> stepOnDevice(n));
        } else {
            Patch patch = mover.patch();
            gatherFields(patch);
            BeamCurrent.Fluxes fluxes = pushAndDeposit(patch, n);
            advanceFields(fluxes, n);
        }
        moveWindow(n + 1);
        sortParticles(n + 1);
    }

    /** Brings E and H around the bunch to the particles' time, and to points from which they are interpolated. A rigid bunch feels no field. */
    private void gatherFields(Patch patch) {
        if (!beam.isRigid()) {
            timed("gather", () -> {
                centred.update(patch.region(grid), current);
                gather.prepare(patch, mover.exchange);
                externalField.approach(patch);
            });
        }
    }

    /** Both happen to one batch of particles after the other, while it is in the cache. */
    private BeamCurrent.Fluxes pushAndDeposit(Patch patch, long n) {
        long start = System.nanoTime();
        BeamCurrent.Fluxes fluxes = mover.move(patch, beam.isRigid() ? followOrbit(n) : push(patch), true);
        seconds.merge("particles", 1e-9 * (System.nanoTime() - start), Double::sum);
        return fluxes;
    }

    private void advanceFields(BeamCurrent.Fluxes fluxes, long n) {
        timed("fields", () -> current.during((double) n * step, fluxes, fieldStep(n)));
    }

    private Runnable fieldStep(long n) {
        return () -> stepping.advance((double) n * step, 1);
    }

    private void moveWindow(long steps) {
        timed("window", () -> {
            if (run.windowed()) {
                window.follow(steps);
                window.requireHeld(macroparticles, mover.lost());
            }
        });
    }

    private void sortParticles(long steps) {
        if (!beam.isRigid() && steps % STEPS_PER_SORT == 0) {
            timed("sort", () -> onDevice.ifPresentOrElse(DeviceBeam::sort, () -> macroparticles.sort(grid.context)));
        }
    }

    /** The particles go to the device when they are first needed there. */
    private DeviceBeam device() {
        onDevice = onDevice.or(() -> Optional.of(new DeviceBeam(grid, mover, current, centred)));
        return onDevice.orElseThrow();
    }

    private void stepOnDevice(long n) {
        DeviceBeam device = device();
        Patch patch = mover.patch();
        if (beam.isRigid()) {
            PlanePoint stride = run.stride(n);
            device.shift(stride.along(), stride.across());
        } else {
            externalField.approach(patch);
            device.push(patch, externalField.packed(), step, impulse());
        }
        device.deposit(patch, (double) n * step, fieldStep(n));
    }

    private double impulse() {
        return beam.bunch().species().sign() * step / beam.bunch().species().restEnergy();
    }

    private ParticleChunk.Motion push(Patch patch) {
        Triple origin = patch.origin();
        Triple cell = layout.cell();
        double impulse = impulse();
        Pusher pusher = beam.schemes().pusher().orElseThrow();
        return (chunk, count) -> {
            gather.at(chunk.from, count, chunk.fields);
            externalField.addTo(chunk.fields.magnetic, chunk.from, origin, chunk.momenta, count);
            pusher.push(chunk.momenta, chunk.fields.electric, chunk.fields.magnetic, impulse, count);
            chunk.coast(count, step, cell);
        };
    }

    /** Every point of a rigid bunch moves as its centroid does. */
    private ParticleChunk.Motion followOrbit(long n) {
        PlanePoint stride = run.stride(n);
        return (chunk, count) -> {
            chunk.from.axes().forEach(axis -> System.arraycopy(chunk.from.get(axis), 0, chunk.to.get(axis), 0, count));
            Batches.shift(chunk.to.z(), stride.along(), count);
            Batches.shift(chunk.to.x(), stride.across(), count);
        };
    }

    private void timed(String phase, Runnable work) {
        long start = System.nanoTime();
        work.run();
        seconds.merge(phase, 1e-9 * (System.nanoTime() - start), Double::sum);
    }

    /** The field of a scheme's Gauss law is half a step of current ahead of the charge, where it lags. */
    private void subtractCharge(double[][] divergence) {
        fetch();
        Patch patch = mover.patch();
        patch.addTo(grid, mover.charges(patch, true), -density(), divergence);
        BeamCurrent.Fluxes last = current.last;
        for (Axis axis : last.values().axes()) {
            double[] flux = last.values().get(axis);
            int stride = last.patch().box().stride(axis);
            double[] outflow = new double[flux.length];
            Arrays.setAll(outflow, n -> flux[n] - (n < stride ? 0 : flux[n - stride]));
            double lag = run.method().scheme.lag(FieldComponent.electric(axis));
            last.patch().addTo(grid, outflow, -density() * lag, divergence);
        }
    }

    private void fetch() {
        onDevice.ifPresent(DeviceBeam::fetchParticles);
        onDevice.ifPresent(DeviceBeam::fetchCurrent);
    }

    @Override
    public FieldView view() {
        return view;
    }

    @Override
    public long leg() {
        return LEG;
    }

    @Override
    public void transfer(Archive archive) {
        iterations = archive.count(iterations);
        fetch();
        List.of(run.method(), macroparticles, mover, view, window).forEach(part -> part.transfer(archive));
        current.transfer(archive, mover.exchange);
    }

    @Override
    public void finish(Results results, boolean reported) {
        seconds.forEach(results::timing);
        if (reported && iterations > 0) {
            results.add(Headline.ofBookkeeping("poisson_iterations", "iterations for the initial field", iterations));
        }
        if (reported && !beam.isRigid()) {
            results.add(Headline.ofBookkeeping("lost_particles", "lost particles", mover.lost()));
            if (mover.lost() > 0) {
                beam.context()
                        .warn(mover.lost() + " of " + (mover.lost() + macroparticles.total()) + " particles hit a wall"
                                + (run.windowed() ? " or left the window" : "")
                                + ". The results are those of the rest.");
            }
        }
    }
}
