package org.bendlight.io.beam;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.PX;
import static org.bendlight.api.model.Particles.Coordinate.PY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.BunchKeys;
import org.bendlight.api.capability.CentralSlice;
import org.bendlight.api.capability.Modulation;
import org.bendlight.api.capability.StandardBunch;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.ParticleRuns;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.ParticleBlock;

/** A bunch of some shape along z that is Gaussian in everything else. */
abstract class ShapedBunch extends StandardBunch {
    private static final int SAMPLES = 1 << 16;

    private double[] places = new double[0];
    private double[] shares = new double[0];
    /** The shape without its modulation. */
    private final LineDensity even;

    private final BunchKeys bunchKeys;
    private final ShapedBunchKeys keys;
    private final RunContext context;

    ShapedBunch(ShapedBunchKeys keys, LineDensity density, Space space, RunContext context) {
        super(
                keys.beam(),
                keys.modulation()
                        .<LineDensity>map(ripple -> new ModulatedDensity(density, ripple))
                        .orElse(density),
                space);
        keys.modulation()
                .ifPresent(ripple -> ripple.requireFit(
                        density.rms(), keys.particles().map(Double::valueOf).orElse(Double.POSITIVE_INFINITY)));
        even = density;
        bunchKeys = keys.beam();
        this.keys = keys;
        this.context = context;

        bunchKeys.totalEnergy().filter(energy -> keys.particles().isPresent()).ifPresent(energy -> {
            double range = Math.abs(keys.chirp().orElse(0.0)) * density.rms() * energy
                    + keys.energySpread().orElse(0.0);
            if (3 * range > energy - bunchKeys.species().restEnergy()) {
                throw BadInputException.atKey(
                        keys.chirp().isPresent() ? "chirp" : "energy-spread",
                        "An rms energy spread of " + Dimension.ENERGY.format(range) + " would bring particles to rest.",
                        "Check the units of chirp and energy-spread.");
            }
        });
    }

    /** The z before which this share of the charge has not yet come, counted from the tail. */
    double quantile(double share) {
        if (shares.length == 0) {
            accumulate();
        }
        double wanted = share * shares[shares.length - 1];
        int found = Arrays.binarySearch(shares, wanted);
        int above = Math.max(1, Math.min(shares.length - 1, found < 0 ? -found - 1 : found));
        return places[above]
                - (places[above] - places[above - 1])
                        * (shares[above] - wanted)
                        / Math.max(1e-300, shares[above] - shares[above - 1]);
    }

    /** The charge up to points that cover each clump. A filtered density may dip below zero, and the sum then waits for it. */
    private void accumulate() {
        places = even.parts().stream()
                .flatMapToDouble(part -> {
                    double extent = part.shape().extent(1e-10);
                    return IntStream.rangeClosed(0, SAMPLES)
                            .mapToDouble(i -> part.centre() + extent * (2.0 * i / SAMPLES - 1));
                })
                .sorted()
                .toArray();
        shares = new double[places.length];
        double sum = 0;
        for (int i = 1; i < places.length; i++) {
            sum += (places[i] - places[i - 1]) * even.at((places[i] + places[i - 1]) / 2);
            shares[i] = Math.max(sum, shares[i - 1]);
        }
    }

    @Override
    public final OptionalInt particleCount() {
        return keys.particles().map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    @Override
    public final Optional<Spreads> spreads() {
        return bunchKeys
                .totalEnergy()
                .filter(any -> keys.particles().isPresent()
                        || keys.energySpread().isPresent()
                        || keys.chirp().isPresent())
                .map(any -> new Spreads(
                        keys.energySpread().orElse(0.0),
                        keys.chirp().orElse(0.0),
                        bunchKeys.twissX().map(BunchKeys.Twiss::emittance).orElse(0.0),
                        bunchKeys.twissY().map(BunchKeys.Twiss::emittance).orElse(0.0)));
    }

    @Override
    public final Optional<Modulation> modulation() {
        return keys.modulation();
    }

    @Override
    public final Optional<CentralSlice> centralSlice() {
        return bunchKeys.totalEnergy().map(energy -> {
            double[][] covariance = new double[6][6];
            fillPlane(covariance, 0, sigmaX().orElse(0), bunchKeys.twissX());
            fillPlane(covariance, 2, sigmaY().orElse(0), bunchKeys.twissY());
            covariance[5][5] = Math.pow(keys.energySpread().orElse(0.0), 2);
            double[] slope = {0, 0, 0, 0, 1, keys.chirp().orElse(0.0) * energy};
            return new CentralSlice(even.at(0), new double[6], slope, covariance);
        });
    }

    /** {@code first} is the index of the plane's position, which its momentum follows. */
    private static void fillPlane(double[][] covariance, int first, double size, Optional<BunchKeys.Twiss> twiss) {
        double[] position = {1, 0};
        double[] angle = {0, 1};
        shape(position, angle, 0, 2, size, twiss);
        covariance[first][first] = size * size;
        covariance[first][first + 1] = position[0] * angle[0];
        covariance[first + 1][first] = position[0] * angle[0];
        covariance[first + 1][first + 1] = angle[0] * angle[0] + angle[1] * angle[1];
    }

    @Override
    public final Particles particles() {
        return share(Ranks.ALONE).own();
    }

    @Override
    public final BunchShare share(Ranks ranks) {
        Slabs slabs = BunchShare.cuts(keys.particles().orElseThrow(), ranks);
        int count = slabs.own().size();
        double chargeEach = charge().orElseThrow() / slabs.all().size();
        Particles particles = new Particles(species(), energy().orElseThrow(), chargeEach, count);
        BunchShare bunch = new BunchShare(particles, slabs);
        double rms = lineDensity().rms();
        Sampler.fill(bunch, share -> quantile(share) / rms, this::isSpreadIn, keys, context);
        ParticleRuns.forEach(count, context, (from, to) -> scale(new ParticleBlock(particles, from, to, 0)));
        return bunch;
    }

    /** From independent coordinates of unit variance. */
    private void scale(ParticleBlock block) {
        shape(block.x(), block.px(), block.from(), block.to(), sigmaX().orElse(0), bunchKeys.twissX());
        shape(block.y(), block.py(), block.from(), block.to(), sigmaY().orElse(0), bunchKeys.twissY());
        double[] z = block.z();
        double[] energy = block.energy();
        double rms = lineDensity().rms();
        double spread = keys.energySpread().orElse(0.0);
        double slope = keys.chirp().orElse(0.0) * block.referenceEnergy();
        Modulation ripple = keys.modulation().orElse(null);
        for (int i = block.from(); i < block.to(); i++) {
            z[i] = ripple == null ? z[i] * rms : ripple.displaced(z[i] * rms);
            energy[i] = spread * energy[i] + slope * z[i];
        }
    }

    private boolean isSpreadIn(Particles.Coordinate coordinate) {
        return switch (coordinate) {
            case Z, X -> true;
            case Y -> sigmaY().orElse(0) > 0;
            case PX -> bunchKeys.twissX().isPresent();
            case ENERGY -> keys.energySpread().orElse(0.0) > 0;
            case PY -> bunchKeys.twissY().isPresent();
        };
    }

    private static void shape(
            double[] position, double[] angle, int from, int to, double size, Optional<BunchKeys.Twiss> twiss) {
        double divergence = twiss.map(optics -> size / optics.beta()).orElse(0.0);
        double alpha = twiss.map(BunchKeys.Twiss::alpha).orElse(0.0);
        for (int i = from; i < to; i++) {
            angle[i] = divergence * (angle[i] - alpha * position[i]);
            position[i] *= size;
        }
    }
}
