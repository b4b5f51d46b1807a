package org.bendlight.lw.intrabeam;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Constants;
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
import org.bendlight.api.tracking.Preview;
import org.bendlight.api.tracking.TransverseMoments;
import org.bendlight.lw.linefield.BeamSize;
import org.bendlight.lw.linefield.GridField;
import org.bendlight.lw.linefield.StepLimits;

/**
 * The growth of the slice energy spread by intrabeam scattering (IBS), in a beam that in its rest frame is far colder along z than across:
 *
 * <pre>
 *   dσγ²/ds = (√π/2)·r·Λ·(I/I_A)/(σx·σy·AGM(θx, θy)),
 * </pre>
 *
 * with the classical radius r, the Coulomb logarithm Λ, the local current I and the Alfvén current I_A. θx is the rms of px/mc at a fixed position,
 * and AGM the arithmetic-geometric mean. In tracking, each particle gets a Gaussian kick for the current at its z and the moments of the core's slices.
 *
 * <p>Source: for a round beam, Huang, SLAC-TN-05-026 (2002), and Di Mitri et al., New J. Phys. 22, 083053 (2020).
 */
@ChosenBy(IntrabeamScatteringCriteria.class)
public record IntrabeamScattering(Settings settings, Optional<Source> source, RunContext context) implements Effect {
    static final double COULOMB_LOG = 8;

    /** A step is this share of the distance over which the beam changes its size, or of a bend. */
    private static final double STEP = 0.25;

    /** The keys of this effect. */
    public record Settings(
            @Key(
                    value =
                            "the Coulomb logarithm; the default counts the kicks that stay within the core of the energy distribution",
                    byDefault = "8",
                    positive = true,
                    max = 30)
            double coulombLog,

            @Key(inline = true) Stretch stretch) {}

    @Override
    public Set<String> forces() {
        return Set.of(INTRABEAM_SCATTERING);
    }

    @Override
    public Stretch stretch() {
        return settings.stretch();
    }

    @Override
    public void check(Preview preview, boolean chosen) {
        Bunch bunch = Bunch.of(source).orElseThrow();
        if (!IntrabeamScatteringCriteria.hasEmittance(bunch)) {
            throw BadInputException.inCase(
                    "source",
                    "Intrabeam scattering needs the bunch's emittance in both planes.",
                    "Add twiss-x and twiss-y.");
        }
        IntrabeamScatteringCriteria.warnIfHot(preview, bunch, stretch(), context);
    }

    /** dσ²/ds in eV²/m for each ampere, from σx·σy and the two rms slopes at a fixed position. */
    static double diffusion(double coulombLog, double area, double slopeX, double slopeY, double betaGamma) {
        double arithmetic = slopeX;
        double geometric = slopeY;
        for (int n = 0; n < 8; n++) {
            double mean = (arithmetic + geometric) / 2;
            geometric = Math.sqrt(arithmetic * geometric);
            arithmetic = mean;
        }
        // r·mc² and mc²/I_A are the same for any particle of unit charge.
        double constants =
                Constants.COULOMB * Constants.ELEMENTARY_CHARGE * Constants.COULOMB / Constants.SPEED_OF_LIGHT;
        double rate = Math.sqrt(Math.PI) / 2 * constants * coulombLog / (area * betaGamma * geometric);
        return Double.isFinite(rate) ? rate : 0;
    }

    /** The slopes at a fixed position have the Schur complement as their covariance. Its principal axes serve for a coupled beam too. */
    private double diffusion(TransverseMoments moments, Species species, double energy) {
        double[][] sigma = moments.covariance();
        double xx = atFixedPosition(sigma, 1, 1);
        double yy = atFixedPosition(sigma, 3, 3);
        double split = Math.hypot((xx - yy) / 2, atFixedPosition(sigma, 1, 3));
        return diffusion(
                settings.coulombLog(),
                moments.area(),
                Math.sqrt((xx + yy) / 2 + split),
                Math.sqrt((xx + yy) / 2 - split),
                species.momentum(energy) / species.restEnergy());
    }

    private static double atFixedPosition(double[][] sigma, int first, int second) {
        double[] a = sigma[first];
        double[] b = sigma[second];
        double explained =
                a[0] * b[0] * sigma[2][2] + a[2] * b[2] * sigma[0][0] - (a[0] * b[2] + a[2] * b[0]) * sigma[0][2];
        return a[second] - explained / (sigma[0][0] * sigma[2][2] - sigma[0][2] * sigma[0][2]);
    }

    @Override
    public Optional<LinearResponse> linearResponse(Orbit path, int level) {
        return Optional.of(new LinearResponse() {
            @Override
            public double diffusion(BeamSlice slice) {
                return slice.current()
                        * IntrabeamScattering.this.diffusion(slice.moments(), slice.species(), slice.energy());
            }
        });
    }

    @Override
    public Action start(Pass pass) {
        BeamSize.Latest sizes = new BeamSize.Latest(context);
        return new Action() {
            @Override
            public double nextJump(double s) {
                return pass.orbit().arc(s).end();
            }

            @Override
            public double longestStep(double s, BunchView bunch) {
                Orbit.Arc arc = pass.orbit().arc(s + 1e-9);
                double depth = sizes.of(bunch).slice().focalDepth();
                double step = STEP
                        * (depth < arc.length()
                                ? Math.max(depth, arc.length() / 1000)
                                : arc.curvature() == 0 ? 2 * arc.length() : arc.length());
                return StepLimits.evenEnergy(pass.orbit(), s, step);
            }

            @Override
            public Kick kick(BunchView bunch) {
                ChargeProfile profile = bunch.profile();
                double perDensity = bunch.charge()
                        * bunch.species().beta(bunch.meanEnergy())
                        * Constants.SPEED_OF_LIGHT
                        * diffusion(sizes.of(bunch).slice(), bunch.species(), bunch.meanEnergy());
                List<double[]> spreads = profile.clumps().stream()
                        .map(clump -> Arrays.stream(clump.positions())
                                .map(z -> Math.sqrt(perDensity * Math.max(0, profile.at(z))))
                                .toArray())
                        .toList();
                return new Collisions(profile.clumps(), spreads);
            }
        };
    }

    /** {@code spreads} has the rms kick over one metre, on the grid of each clump. */
    private record Collisions(List<LineCharge> clumps, List<double[]> spreads) implements Kick {
        @Override
        public void apply(ParticleBlock particles, double length) {
            RandomGenerator random = particles.random();
            double[] z = particles.z();
            double[] energy = particles.energy();
            double scale = Math.sqrt(length);
            for (int i = particles.from(); i < particles.to(); i++) {
                int n = GridField.owner(clumps, z[i]);
                energy[i] += scale * clumps.get(n).interpolate(spreads.get(n), z[i]) * random.nextGaussian();
            }
        }
    }
}
