package org.bendlight.lw.effect;

import jakarta.inject.Inject;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * The synchrotron radiation of single particles in bends, wigglers and kickers (Sands, SLAC-121, 1970):
 *
 * <pre>
 *   dE/ds = −(2/3)·r·mc²·γ⁴·h²,     dσ²/ds = 55/(24√3)·r·ħc·mc²·γ⁷·|h|³,
 * </pre>
 *
 * with the classical radius r, and each particle's own γ and curvature h. The spread is drawn as a Gaussian, which has the right
 * variance, and the right shape once a particle has sent many photons. Photons leave along the momentum.
 */
public record IncoherentRadiation(Settings settings, Beamline beamline) implements Effect {
    /** In eV·m. */
    private static final double HBAR_C = 1.973269804e-7;

    /** r·mc² in eV·m, for any particle of unit charge. */
    private static final double RADIUS_TIMES_MASS = Constants.COULOMB * 1.602176634e-19;

    /** Steps resolve the growth of dispersion along a magnet, and a loss of this share of the energy. */
    private static final int PER_MAGNET = 8;

    private static final double LOSS = 1e-3;

    /** The keys of this effect. */
    public record Settings(
            @Key(value = "whether the random spread is added to the mean loss", byDefault = "true")
            boolean excitation,

            @Key(value = "the rest", inline = true) Stretch stretch) {}

    @Inject
    public IncoherentRadiation {}

    @Override
    public Set<String> forces() {
        return Set.of(INCOHERENT_RADIATION);
    }

    @Override
    public Stretch stretch() {
        return settings.stretch();
    }

    private static double meanCurvature(Element element, int power, double momentum) {
        return Math.pow(Math.abs(element.curvature()), power) + element.offOrbitCurvature(power, momentum);
    }

    @Override
    public Action start(Pass pass) {
        // The magnets by their starts, and empty for the stretches between them.
        TreeMap<Double, Optional<Element>> magnets = new TreeMap<>(Map.of(0.0, Optional.empty()));
        double start = 0;
        for (Element element : beamline.elements()) {
            if (element.length() > 0 && meanCurvature(element, 2, pass.orbit().energy(start)) > 0) {
                magnets.put(start, Optional.of(element));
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
                return magnets.floorEntry(s + 1e-9)
                        .getValue()
                        .map(magnet -> {
                            double energy = bunch.meanEnergy();
                            double rate = 2.0
                                    / 3
                                    * RADIUS_TIMES_MASS
                                    * Math.pow(energy / bunch.species().restEnergy(), 4)
                                    * meanCurvature(magnet, 2, energy);
                            return Math.max(
                                    1e-4 * magnet.length(),
                                    Math.min(magnet.length() / PER_MAGNET, LOSS * energy / rate));
                        })
                        .orElse(Double.POSITIVE_INFINITY);
            }

            @Override
            public Kick kick(BunchView bunch) {
                return magnets.floorEntry(bunch.s())
                        .getValue()
                        .<Kick>map(magnet -> (particles, length) -> radiate(particles, magnet, length))
                        .orElse(Kick.NONE);
            }
        };
    }

    /** In a given field, γ·h is the same for all particles. */
    private void radiate(ParticleBlock particles, Element magnet, double length) {
        double reference = particles.referenceEnergy();
        double rest = particles.species().restEnergy();
        double momentum = particles.referenceMomentum();
        double loss = 2.0
                / 3
                * RADIUS_TIMES_MASS
                * Math.pow(momentum / rest, 4)
                * meanCurvature(magnet, 2, momentum)
                * length;
        double spread = settings.excitation()
                ? Math.sqrt(55
                        / (24 * Math.sqrt(3))
                        * RADIUS_TIMES_MASS
                        * HBAR_C
                        * Math.pow(momentum / rest, 7)
                        * meanCurvature(magnet, 3, momentum)
                        * length)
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
