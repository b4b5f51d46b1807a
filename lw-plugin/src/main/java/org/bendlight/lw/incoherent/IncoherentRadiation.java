package org.bendlight.lw.incoherent;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.ChosenBy;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * The synchrotron radiation of single particles along the path of the centroid, and in wigglers (Sands, SLAC-121, 1970):
 *
 * <pre>
 *   dE/ds = −(2/3)·r·mc²·γ⁴·h²,     dσ²/ds = 55/(24√3)·r·ħc·mc²·γ⁷·|h|³,
 * </pre>
 *
 * with the classical radius r, and each particle's own γ and curvature h. The spread is drawn as a Gaussian, which has the right
 * variance, and the right shape once a particle has sent many photons. Photons leave along the momentum.
 */
@ChosenBy(IncoherentRadiationCriteria.class)
public record IncoherentRadiation(Settings settings, Beamline beamline) implements Effect {
    /** In eV·m. */
    private static final double HBAR_C = 1.973269804e-7;

    /** r·mc² in eV·m, for any particle of unit charge. */
    private static final double RADIUS_TIMES_MASS = Constants.COULOMB * Constants.ELEMENTARY_CHARGE;

    /** Steps resolve the growth of dispersion along a magnet, and a loss of this share of the energy. */
    private static final int PER_MAGNET = 8;

    private static final double LOSS = 1e-3;

    /** The keys of this effect. */
    public record Settings(
            @Key(value = "whether the particles get the random spread", byDefault = "true")
            boolean excitation,

            @Key(value = "whether they lose the mean energy", byDefault = "true")
            boolean meanLoss,

            @Key(inline = true) Stretch stretch) {}

    @Override
    public Set<String> forces() {
        return Set.of(INCOHERENT_RADIATION);
    }

    @Override
    public Stretch stretch() {
        return settings.stretch();
    }

    /** The mean of |h|ⁿ in an element where the path has this curvature. A straight path may still wiggle. */
    static double meanCurvature(Element element, double path, int power, double momentum) {
        return path > 0
                ? Math.pow(path, power)
                : element.offOrbitField(momentum)
                        .map(field -> field.meanCurvature(power))
                        .orElse(0.0);
    }

    /** In eV/m, from βγ and the mean of h². */
    static double lossRate(double momentum, double square) {
        return 2.0 / 3 * RADIUS_TIMES_MASS * Math.pow(momentum, 4) * square;
    }

    /** dσ²/ds in eV²/m, from βγ and the mean of |h|³. */
    static double diffusion(double momentum, double cube) {
        return 55 / (24 * Math.sqrt(3)) * RADIUS_TIMES_MASS * HBAR_C * Math.pow(momentum, 7) * cube;
    }

    /** An element that radiates, with the curvature that the path has in it at the design energy. */
    private record Magnet(Element element, double path, double energy) {
        /** For particles at the reference momentum, to which a bend's design curvature belongs. */
        double meanCurvature(int power, Species species, double momentum) {
            boolean isDesign = Math.abs(path - Math.abs(element.curvature())) <= 1e-12 * path;
            return IncoherentRadiation.meanCurvature(
                    element, isDesign ? path : path * species.momentum(energy) / momentum, power, momentum);
        }
    }

    @Override
    public Action start(Pass pass) {
        // The magnets by their starts, and empty for the stretches between them.
        TreeMap<Double, Optional<Magnet>> magnets = new TreeMap<>(Map.of(0.0, Optional.empty()));
        Orbit path = pass.path();
        double start = 0;
        for (Element element : beamline.elements()) {
            double middle = start + element.length() / 2;
            Magnet magnet = new Magnet(element, path.arc(middle).curvature(), path.energy(middle));
            if (element.length() > 0 && meanCurvature(element, magnet.path(), 2, magnet.energy()) > 0) {
                magnets.put(start, Optional.of(magnet));
                magnets.put(start + element.length(), Optional.empty());
            }
            start += element.length();
        }
        return new Action() {
            @Override
            public double nextJump(double s) {
                return Objects.requireNonNullElse(magnets.higherKey(s), Double.POSITIVE_INFINITY);
            }

            @Override
            public double longestStep(double s, BunchView bunch) {
                Magnet magnet = magnets.floorEntry(s + 1e-9).getValue().orElse(null);
                if (magnet == null) {
                    return Double.POSITIVE_INFINITY;
                }
                double energy = bunch.meanEnergy();
                double rate = lossRate(
                        energy / bunch.species().restEnergy(), magnet.meanCurvature(2, bunch.species(), energy));
                double length = magnet.element().length();
                return Math.max(1e-4 * length, Math.min(length / PER_MAGNET, LOSS * energy / rate));
            }

            @Override
            public Kick kick(BunchView bunch) {
                Magnet magnet = magnets.floorEntry(bunch.s()).getValue().orElse(null);
                return magnet == null ? Kick.NONE : (particles, length) -> radiate(particles, magnet, length);
            }
        };
    }

    /** The mean loss is the same for all slices, and gives no ripple. */
    @Override
    public Optional<LinearResponse> linearResponse(Orbit path, int level) {
        return Optional.of(new LinearResponse() {
            @Override
            public double diffusion(BeamSlice slice) {
                double momentum = slice.species().momentum(slice.energy());
                double cube = meanCurvature(slice.element(), path.arc(slice.s()).curvature(), 3, momentum);
                return settings.excitation()
                        ? IncoherentRadiation.diffusion(
                                momentum / slice.species().restEnergy(), cube)
                        : 0;
            }
        });
    }

    /** In a given field, γ·h is the same for all particles. */
    private void radiate(ParticleBlock particles, Magnet magnet, double length) {
        double reference = particles.referenceEnergy();
        double rest = particles.species().restEnergy();
        double momentum = particles.referenceMomentum();
        Species species = particles.species();
        double loss = settings.meanLoss()
                ? length * lossRate(momentum / rest, magnet.meanCurvature(2, species, momentum))
                : 0;
        double spread = settings.excitation()
                ? Math.sqrt(length * diffusion(momentum / rest, magnet.meanCurvature(3, species, momentum)))
                : 0;
        RandomGenerator random = particles.random();
        double[] energy = particles.energy();
        double[] px = particles.px();
        double[] py = particles.py();
        for (int i = particles.from(); i < particles.to(); i++) {
            double square = 1 + energy[i] * (2 * reference + energy[i]) / (momentum * momentum);
            double change = square * (spread * random.nextGaussian() - loss);
            double scale = 1 + change * (reference + energy[i]) / (square * momentum * momentum);
            energy[i] += change;
            px[i] *= scale;
            py[i] *= scale;
        }
    }
}
