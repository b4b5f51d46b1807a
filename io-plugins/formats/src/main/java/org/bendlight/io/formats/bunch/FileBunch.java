package org.bendlight.io.formats.bunch;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.CentralSlice;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.capability.Modulation;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.mesh.density.RigidDensity;
import org.bendlight.mesh.density.SliceFit;
import org.bendlight.mesh.density.SmoothedDensity;
import org.jspecify.annotations.Nullable;

/** A source that is a bunch from a file. Its centroid, without strays, is at z = 0, and its mean energy is the reference. */
public abstract class FileBunch implements Bunch {
    /** The keys that all such sources have. */
    public record Keys(
            @Key("the file") Path file,

            @Key(
                    value = "magnitude of the total charge; by default the file's",
                    unit = Dimension.CHARGE,
                    positive = true)
            Optional<Double> charge,

            @Key(
                    value =
                            "whether only the line density and the sizes are used, also by solvers that could move the particles",
                    byDefault = "false")
            boolean rigid,

            @Key(
                    value = "rms width of a Gaussian filter on that line density, as a share of the rms length",
                    min = 0.005,
                    max = 0.9)
            Optional<Double> smoothing,

            @Key(
                    value =
                            "the filter where smoothing is not given: found from the particles, or fixed by their number",
                    byDefault = "adaptive")
            Filter filter,

            @Key(value = "what to go on with, though it is likely to give a wrong bunch", byDefault = "[]")
            List<BunchAnomaly> allow,

            @Key("a ripple to add to the current, to seed microbunching")
            Optional<Modulation> modulation) {}

    /** How the line density is filtered. */
    public enum Filter {
        ADAPTIVE,
        FIXED
    }

    private final Keys keys;
    private final LabParticles lab;
    private final double[] leads;
    private final double origin;
    private final double[] energies;

    /** Null for equal charges. */
    private final double @Nullable [] weights;

    private final double charge;
    private final double energy;
    private final LineDensity density;
    private final double meanX;
    private final double meanY;
    private final OptionalDouble sigmaX;
    private final OptionalDouble sigmaY;
    private final Slabs slabs;

    /** These two are found when first asked for, but at once for particles that the ranks share, since they may not all ask. */
    private final Supplier<Optional<Spreads>> spreads = Suppliers.memoize(this::findSpreads);

    private final Supplier<Optional<CentralSlice>> slice = Suppliers.memoize(this::findSlice);

    /** Reads the whole file, where this rank has kept only a part. */
    private @Nullable Supplier<FileBunch> whole;

    /** Reads a file's particles. */
    @FunctionalInterface
    protected interface Reader {
        /** It may keep only this rank's {@link LabParticles#rows}, or else all. */
        LabParticles read(BunchRemarks remarks, Ranks ranks);
    }

    /** Reads the particles, and tells the user what the reader remarks. Ranks share them, unless a given filter needs all at once. */
    protected FileBunch(Keys keys, Reader reader, Space space, RunContext context) {
        this(
                keys,
                read(keys, reader, isAdaptive(keys) ? context.readersOf(keys.file()) : Ranks.ALONE, context),
                space,
                context);
        if (lab.ranks().count() > 1) {
            whole = () -> new FileBunch(keys, read(keys, reader, Ranks.ALONE, context), space, context) {};
        }
    }

    /** Takes over the particles' arrays, and converts them in place. */
    private FileBunch(Keys keys, LabParticles read, Space space, RunContext context) {
        this.keys = keys;
        requireBunch(read, space);
        BunchRemarks remarks = new BunchRemarks();
        remarks.checkDirection(read);
        remarks.tell(keys, context);
        charge = keys.charge().orElseGet(read::charge);
        energy = read.mean(read::energy);
        lab = read;
        weights = lab.isWeighted() ? normalised(lab) : null;
        slabs = Slabs.joined(lab.ranks(), lab.count());
        leads = lab.along();
        energies = lab.pz();
        moveToOnePlane(context);
        keys.modulation().ifPresent(this::seed);
        meanX = lab.mean(i -> lab.x()[i]);
        meanY = lab.mean(i -> lab.y()[i]);
        sigmaX = OptionalDouble.of(lab.rms(lab.x()));
        sigmaY = OptionalDouble.of(lab.rms(lab.y()));
        RigidDensity found = RigidDensity.ofParticles(leads, weights, lab.count(), context, lab.ranks());
        if (isAdaptive(keys)) {
            density = keys.rigid() ? found.adaptive(context) : found.deferred(context);
            origin = found.centre();
        } else {
            double smoothing = keys.smoothing().orElse(Math.min(0.9, 0.2 * Math.pow(1e4 / lab.count(), 1.0 / 7)));
            density = found.judged(
                    SmoothedDensity.of(leads, i -> weights == null ? 1 : weights[i], lab.count(), smoothing), context);
            origin = 0;
        }
        if (lab.ranks().count() > 1) {
            Stream.of(spreads, slice).forEach(lazy -> Objects.requireNonNull(lazy.get()));
        }
    }

    private static void requireBunch(LabParticles read, Space space) {
        if (space == Space.TWO_D) {
            throw BadInputException.inCase(
                    "dimensions", "A bunch from a file has three dimensions.", "Remove this key.");
        }
        if (read.total() < 2) {
            throw BadInputException.inFile(
                    "The file has fewer than two particles in flight.", "Check it with 'bendlight inspect'.");
        }
        int first = Slabs.joined(read.ranks(), read.count()).own().from();
        for (int i = 0; i < read.count(); i++) {
            double sum = read.energy(i) + read.x()[i] + read.y()[i] + read.along()[i] + read.weight(i);
            if (!(read.pz()[i] > 0 && read.weight(i) >= 0 && Double.isFinite(sum))) {
                throw BadInputException.inFile(
                        "Particle " + (first + i + 1) + " does not fly forwards, or has a value that is no number.",
                        "Take the bunch further downstream, or remove that particle.");
            }
        }
    }

    /** Overwrites each z or time with the particle's lead at s = 0, and each pz with its total energy. */
    private void moveToOnePlane(RunContext context) {
        double beta = lab.species().beta(energy);
        double centre = lab.mean(i -> lab.along()[i]);
        for (int i = 0; i < lab.count(); i++) {
            double ahead = lab.atOnePlace() ? 0 : (lab.along()[i] - centre) / lab.pz()[i];
            double early = Constants.SPEED_OF_LIGHT * (centre - lab.along()[i]);
            leads[i] = beta * (lab.atOnePlace() ? early : ahead * lab.energy(i));
            lab.x()[i] -= ahead * lab.px()[i];
            lab.y()[i] -= ahead * lab.py()[i];
            energies[i] = lab.energy(i);
        }
        if (!lab.atOnePlace()) {
            context.notice(
                    "The file has the bunch at one time. Its particles are moved in straight lines to one plane, which is s = 0.");
        }
    }

    /** Each particle moves along the linear chirp, so that the energy gets no ripple. */
    private void seed(Modulation ripple) {
        LabParticles.Covariance along = lab.covariance(leads, energies);
        ripple.requireFit(Math.sqrt(along.uu()), slabs.all().size());
        for (int i = 0; i < lab.count(); i++) {
            double shift = ripple.displaced(leads[i]) - leads[i];
            leads[i] += shift;
            energies[i] += shift * along.uv() / along.uu();
        }
    }

    private static boolean isAdaptive(Keys keys) {
        return keys.smoothing().isEmpty() && keys.filter() == Filter.ADAPTIVE;
    }

    private static LabParticles read(Keys keys, Reader reader, Ranks ranks, RunContext context) {
        BunchRemarks remarks = new BunchRemarks();
        LabParticles particles = remarks.charged(reader.read(remarks, ranks));
        remarks.tell(keys, context);
        return particles;
    }

    /** Scales the charges in place to a mean of 1. */
    private static double[] normalised(LabParticles read) {
        double mean = read.charge() / read.total();
        double[] weights = read.weights();
        Arrays.setAll(weights, i -> weights[i] / mean);
        return weights;
    }

    @Override
    public final LineDensity lineDensity() {
        return density;
    }

    @Override
    public final Species species() {
        return lab.species();
    }

    @Override
    public final OptionalDouble charge() {
        return charge > 0 ? OptionalDouble.of(charge) : OptionalDouble.empty();
    }

    @Override
    public final OptionalDouble energy() {
        return OptionalDouble.of(energy);
    }

    @Override
    public final double meanX() {
        return meanX;
    }

    @Override
    public final double meanY() {
        return meanY;
    }

    @Override
    public final OptionalDouble sigmaX() {
        return sigmaX;
    }

    @Override
    public final OptionalDouble sigmaY() {
        return sigmaY;
    }

    @Override
    public final OptionalInt particleCount() {
        return keys.rigid() ? OptionalInt.empty() : OptionalInt.of(slabs.all().size());
    }

    @Override
    public final boolean isWeighted() {
        return weights != null && !keys.rigid();
    }

    @Override
    public final Optional<Spreads> spreads() {
        return spreads.get();
    }

    @Override
    public final Optional<Modulation> modulation() {
        return keys.modulation();
    }

    @Override
    public final Optional<CentralSlice> centralSlice() {
        return slice.get();
    }

    private Optional<CentralSlice> findSlice() {
        double momentum = species().momentum(energy);
        SliceFit.Reader reader = (i, into) -> {
            into[0] = lab.x()[i];
            into[1] = lab.px()[i] / momentum;
            into[2] = lab.y()[i];
            into[3] = lab.py()[i] / momentum;
            into[4] = leads[i] - origin;
            into[5] = energies[i] - energy;
            return (weights == null ? 1 : weights[i]) / slabs.all().size();
        };
        return SliceFit.of(lab.count(), reader, ModelLimits.coreLength(this), lab.ranks());
    }

    private Optional<Spreads> findSpreads() {
        if (keys.rigid()) {
            return Optional.empty();
        }
        LabParticles.Covariance along = lab.covariance(leads, energies);
        double slope = along.uu() > 0 ? along.uv() / along.uu() : 0;
        return Optional.of(new Spreads(
                Math.sqrt(Math.max(0, along.vv() - slope * along.uv())),
                slope / energy,
                emittance(lab.x(), lab.px()),
                emittance(lab.y(), lab.py())));
    }

    private double emittance(double[] position, double[] momentum) {
        LabParticles.Covariance plane = lab.covariance(position, momentum);
        return Math.sqrt(Math.max(0, plane.uu() * plane.vv() - plane.uv() * plane.uv()))
                / species().restEnergy();
    }

    @Override
    public final Particles particles() {
        return whole == null ? converted(slabs).own() : whole.get().particles();
    }

    @Override
    public final BunchShare share(Ranks ranks) {
        return ranks.count() == lab.ranks().count()
                ? converted(BunchShare.cuts(slabs.all().size(), ranks))
                : Bunch.super.share(ranks);
    }

    private BunchShare converted(Slabs cuts) {
        double[] own = weights == null ? null : ownPart(weights, cuts).clone();
        Particles particles = new Particles(
                species(), energy, charge / cuts.all().size(), cuts.own().size(), own);
        double reference = particles.referenceMomentum();
        BunchShare share = new BunchShare(particles, cuts);
        fill(share, Particles.Coordinate.X, lab.x(), x -> x);
        fill(share, Particles.Coordinate.Y, lab.y(), y -> y);
        fill(share, Particles.Coordinate.Z, leads, lead -> lead - origin);
        fill(share, Particles.Coordinate.PX, lab.px(), px -> px / reference);
        fill(share, Particles.Coordinate.PY, lab.py(), py -> py / reference);
        fill(share, Particles.Coordinate.ENERGY, energies, total -> total - energy);
        return share;
    }

    private void fill(BunchShare share, Particles.Coordinate coordinate, double[] read, DoubleUnaryOperator convert) {
        double[] values = ownPart(read, share.slabs());
        Arrays.setAll(share.own().get(coordinate), i -> convert.applyAsDouble(values[i]));
    }

    private double[] ownPart(double[] read, Slabs cuts) {
        return lab.ranks().count() == 1 ? read : slabs.movedTo(cuts, read);
    }
}
