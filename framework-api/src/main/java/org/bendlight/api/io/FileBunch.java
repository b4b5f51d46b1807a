package org.bendlight.api.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.density.RigidDensity;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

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
                    byDefault = "adaptive",
                    formerly = "fixed")
            Filter filter) {
        /** With the adaptive filter. */
        public Keys(Path file, Optional<Double> charge, boolean rigid, Optional<Double> smoothing) {
            this(file, charge, rigid, smoothing, Filter.ADAPTIVE);
        }
    }

    /** How the line density is filtered. */
    public enum Filter {
        ADAPTIVE,
        FIXED
    }

    /** A bunch whose mean direction is further than this from z, in radians, is probably not in the coordinates of its orbit. */
    private static final double ASKEW = 0.02;

    private final Keys keys;
    private final LabParticles lab;
    private final double[] leads;
    private final double origin;
    private final double[] energies;
    private final double charge;
    private final double energy;
    private final LineDensity density;
    private final double meanX;
    private final double meanY;
    private final OptionalDouble sigmaX;
    private final OptionalDouble sigmaY;

    /** Reads the particles, and tells the user what the reader remarks. */
    protected FileBunch(Keys keys, Function<BunchRemarks, LabParticles> reader, Space space, RunContext context) {
        this(keys, read(reader, context), space, context);
    }

    /** Takes over the particles' arrays, and converts them in place. */
    protected FileBunch(Keys keys, LabParticles read, Space space, RunContext context) {
        this.keys = keys;
        if (space == Space.TWO_D) {
            throw BadInputException.inCase(
                    "dimensions", "A bunch from a file has three dimensions.", "Remove this key.");
        }
        if (read.count() < 2) {
            throw BadInputException.atKey(
                    "file", "The file has fewer than two particles in flight.", "Check it with 'bendlight inspect'.");
        }
        IntStream.range(0, read.count())
                .filter(i -> !(read.pz()[i] > 0
                        && read.weight(i) >= 0
                        && Double.isFinite(
                                read.energy(i) + read.x()[i] + read.y()[i] + read.along()[i] + read.weight(i))))
                .findFirst()
                .ifPresent(i -> {
                    throw BadInputException.atKey(
                            "file",
                            "Particle " + (i + 1) + " does not fly forwards, or has a value that is no number.",
                            "Take the bunch further downstream, or remove that particle.");
                });
        warnIfAskew(read, context);
        charge = keys.charge().orElseGet(read::charge);
        energy = read.mean(read::energy);
        lab = equalised(read, context);
        leads = lab.along();
        energies = lab.pz();
        double beta = lab.species().beta(energy);
        double centre = lab.mean(i -> lab.along()[i]);
        for (int i = 0; i < lab.count(); i++) {
            double ahead = lab.atOnePlace() ? 0 : (lab.along()[i] - centre) / lab.pz()[i];
            leads[i] = beta
                    * (lab.atOnePlace() ? Constants.SPEED_OF_LIGHT * (centre - lab.along()[i]) : ahead * lab.energy(i));
            lab.x()[i] -= ahead * lab.px()[i];
            lab.y()[i] -= ahead * lab.py()[i];
            energies[i] = lab.energy(i);
        }
        if (!lab.atOnePlace()) {
            context.notice(
                    "The file has the bunch at one time. Its particles are moved in straight lines to one plane, which is s = 0.");
        }
        meanX = lab.mean(i -> lab.x()[i]);
        meanY = lab.mean(i -> lab.y()[i]);
        sigmaX = OptionalDouble.of(lab.rms(lab.x()));
        sigmaY = OptionalDouble.of(lab.rms(lab.y()));
        RigidDensity found = RigidDensity.ofParticles(leads, lab.count(), context);
        if (keys.smoothing().isEmpty() && keys.filter() == Filter.ADAPTIVE) {
            density = keys.rigid() ? found.adaptive(context) : found.deferred(context);
            origin = found.centre();
        } else {
            double smoothing = keys.smoothing().orElse(Math.min(0.9, 0.2 * Math.pow(1e4 / lab.count(), 1.0 / 7)));
            density = found.judged(new SmoothedDensity(leads, i -> 1, lab.count(), smoothing), context);
            origin = 0;
        }
    }

    private static LabParticles read(Function<BunchRemarks, LabParticles> reader, RunContext context) {
        BunchRemarks remarks = new BunchRemarks();
        LabParticles particles = reader.apply(remarks);
        remarks.tell(context);
        return particles;
    }

    private static void warnIfAskew(LabParticles read, RunContext context) {
        double across = Math.hypot(read.mean(i -> read.px()[i]), read.mean(i -> read.py()[i]));
        double angle = Math.atan2(across, read.mean(i -> read.pz()[i]));
        if (angle > ASKEW) {
            context.warn(
                    "The bunch flies at " + Dimension.ANGLE.format(angle)
                            + " to the file's z axis, which is taken for the orbit. If the file has global coordinates, turn them onto the bunch first.");
        }
    }

    /** Systematic resampling: a particle is repeated about as often as its charge holds the mean. */
    private static LabParticles equalised(LabParticles read, RunContext context) {
        DoubleSummaryStatistics weights = Arrays.stream(read.weights()).summaryStatistics();
        if (weights.getMax() - weights.getMin() <= 1e-6 * weights.getMax()) {
            return read;
        }
        context.warn("The particles have unequal charges, and are resampled to equal ones. That adds noise.");
        int[] picks = new int[read.count()];
        double below = read.weight(0);
        for (int n = 0, i = 0; n < picks.length; n++) {
            while (below < (n + 0.5) * weights.getAverage() && i < picks.length - 1) {
                below += read.weight(++i);
            }
            picks[n] = i;
        }
        LabParticles picked = read.pick(picks);
        Arrays.fill(picked.weights(), weights.getAverage());
        return picked;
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
        return keys.rigid() ? OptionalInt.empty() : OptionalInt.of(lab.count());
    }

    @Override
    public final Optional<Spreads> spreads() {
        if (keys.rigid()) {
            return Optional.empty();
        }
        double length = covariance(leads, leads);
        double slope = length > 0 ? covariance(leads, energies) / length : 0;
        return Optional.of(new Spreads(
                Math.sqrt(Math.max(0, covariance(energies, energies) - slope * slope * length)),
                slope / energy,
                emittance(lab.x(), lab.px()),
                emittance(lab.y(), lab.py())));
    }

    private double emittance(double[] position, double[] momentum) {
        double area = covariance(position, position) * covariance(momentum, momentum)
                - Math.pow(covariance(position, momentum), 2);
        return Math.sqrt(Math.max(0, area)) / species().restEnergy();
    }

    private double covariance(double[] first, double[] second) {
        double meanFirst = lab.mean(i -> first[i]);
        double meanSecond = lab.mean(i -> second[i]);
        return lab.mean(i -> (first[i] - meanFirst) * (second[i] - meanSecond));
    }

    @Override
    public final Particles particles() {
        Particles particles = new Particles(species(), energy, charge / lab.count(), lab.count());
        double reference = particles.referenceMomentum();
        Arrays.setAll(particles.get(Particles.Coordinate.X), i -> lab.x()[i]);
        Arrays.setAll(particles.get(Particles.Coordinate.Y), i -> lab.y()[i]);
        Arrays.setAll(particles.get(Particles.Coordinate.Z), i -> leads[i] - origin);
        Arrays.setAll(particles.get(Particles.Coordinate.PX), i -> lab.px()[i] / reference);
        Arrays.setAll(particles.get(Particles.Coordinate.PY), i -> lab.py()[i] / reference);
        Arrays.setAll(particles.get(Particles.Coordinate.ENERGY), i -> energies[i] - energy);
        return particles;
    }
}
