package org.bendlight.lw.wake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.ParticleRuns;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.linefield.GridField;
import org.bendlight.lw.linefield.LineField;
import org.bendlight.lw.linefield.LongitudinalKick;
import org.bendlight.lw.linefield.RealFft;
import org.bendlight.lw.linefield.RippleImpedance;
import org.bendlight.lw.linefield.StepLimits;
import org.hipparchus.util.MathArrays;

/**
 * The wakes of an element, from tables. With the charge Q and the mean offset x̄ of each slice from the element's axis,
 *
 * <pre>
 *   ΔE(z) = −Q ∫ Wz(z′ − z)·λ(z′) dz′,     Δ(px·c)(z) = Q ∫ Wx(z′ − z)·λ(z′)·x̄(z′) dz′/β.
 * </pre>
 *
 * <p>Source: Chao, Physics of Collective Beam Instabilities in High Energy Accelerators (1993), chapter 2.
 *
 * @param dx where the element's axis lies, with {@code dy}
 */
public record TableWake(
        Optional<WakeTable> longitudinal,
        Optional<WakeTable> horizontal,
        Optional<WakeTable> vertical,
        double dx,
        double dy,
        boolean allowsLongBunch,
        RealFft fft,
        RunContext context)
        implements Effect {
    /** The share of the charge that may lie beyond a table's reach without stopping the run. */
    private static final double BEYOND = 1e-3;

    private static final double LONGEST_STEP = 5;

    /** A bunch reaches about so many rms lengths from its centre. */
    private static final double AHEAD = 2;

    @Override
    public Set<String> forces() {
        return Set.of("wakes of the element");
    }

    @Override
    public Action start(Pass pass) {
        return new Action() {
            @Override
            public double longestStep(double s, BunchView bunch) {
                return StepLimits.evenEnergy(
                        pass.orbit(), s, Math.min(LONGEST_STEP, bunch.element().length()));
            }

            @Override
            public Kick kick(BunchView bunch) {
                return kickOf(bunch);
            }
        };
    }

    /** Dipole wakes give no ripple in the energy. */
    @Override
    public Optional<LinearResponse> linearResponse(Orbit path, int level) {
        return Optional.of(new LinearResponse() {
            @Override
            public Complex[] impedance(BeamSlice slice, double[] k) {
                if (longitudinal.isEmpty()) {
                    return LinearResponse.super.impedance(slice, k);
                }
                WakeTable table = longitudinal.get();
                // The slice is in the middle, and feels only what lies ahead of it.
                if (!allowsLongBunch && table.reach(slice.beta()) < AHEAD * slice.bunchLength()) {
                    throw outgrown(slice.s(), 2 * AHEAD * slice.bunchLength(), table, table.reach(slice.beta()));
                }
                return RippleImpedance.of(table.response(slice.beta(), -1), k, slice.beta());
            }
        });
    }

    private Kick kickOf(BunchView bunch) {
        Particles all = bunch.share().own();
        double beta = all.species().beta(all.referenceEnergy());
        Stream.of(longitudinal, horizontal, vertical)
                .flatMap(Optional::stream)
                .forEach(table -> requireReach(table, table.reach(beta), bunch));
        Kick energy = longitudinal
                .map(table -> LongitudinalKick.of(bunch, table.response(beta, -1), fft))
                .orElse(Kick.NONE);
        Optional<GridField> inX =
                horizontal.map(table -> deflection(table.response(beta, 1), bunch, Particles.Coordinate.X, dx));
        Optional<GridField> inY =
                vertical.map(table -> deflection(table.response(beta, 1), bunch, Particles.Coordinate.Y, dy));
        double perMomentum = bunch.charge() / (beta * all.referenceMomentum());
        return new Kick() {
            @Override
            public void apply(ParticleBlock particles, double length) {
                energy.apply(particles, length);
                inX.ifPresent(field -> field.addTo(particles, particles.px(), perMomentum * length));
                inY.ifPresent(field -> field.addTo(particles, particles.py(), perMomentum * length));
            }

            @Override
            public double[] rates(double[] z) {
                return energy.rates(z);
            }
        };
    }

    /** A dipole wake rises from zero, and so smooths its source. The moments need no filter. */
    private GridField deflection(
            LineField.Response response, BunchView bunch, Particles.Coordinate plane, double axis) {
        List<LineCharge> grids = bunch.profile().clumps();
        int[] starts = new int[grids.size() + 1];
        for (int n = 0; n < grids.size(); n++) {
            starts[n + 1] = starts[n] + grids.get(n).points();
        }
        Particles own = bunch.share().own();
        double[] z = own.get(Particles.Coordinate.Z);
        double each = own.chargeEach() / bunch.charge();
        // The grids of all clumps lie in one array, one after the other.
        double[] sums = bunch.share()
                .ranks()
                .sum(ParticleRuns.histogram(own.count(), starts[grids.size()], context, (first, last, bins) -> {
                    for (int from = first, to = first; from < last; from = to) {
                        int owner = GridField.owner(grids, z[from]);
                        to = grids.size() == 1 ? last : from + 1;
                        deposit(
                                new ParticleBlock(own, from, to, 0),
                                own.get(plane),
                                axis,
                                each,
                                grids.get(owner),
                                bins,
                                starts[owner]);
                    }
                }));
        List<LineCharge> moments = new ArrayList<>();
        for (int n = 0; n < grids.size(); n++) {
            LineCharge grid = grids.get(n);
            moments.add(new LineCharge(
                    grid.origin(),
                    grid.spacing(),
                    Arrays.copyOfRange(sums, starts[n], starts[n + 1]),
                    new double[grid.points()],
                    grid.low(),
                    grid.high(),
                    grid.width()));
        }
        return new LineField(moments, response, fft).onSources();
    }

    /** {@code each} is the share of the charge that a particle of weight 1 has. The grid's sums begin at the index {@code start}. */
    private static void deposit(
            ParticleBlock particles,
            double[] offset,
            double axis,
            double each,
            LineCharge grid,
            double[] sums,
            int start) {
        double[] z = particles.z();
        double[] weights = particles.weights();

        double origin = grid.origin();
        double perSpacing = 1 / grid.spacing();
        for (int i = particles.from(); i < particles.to(); i++) {
            double place = (z[i] - origin) * perSpacing;
            int below = (int) place;
            double moment = (offset[i] - axis) * (each * perSpacing) * (weights == null ? 1 : weights[i]);
            double above = moment * (place - below);
            sums[start + below] += moment - above;
            sums[start + below + 1] += above;
        }
    }

    private void requireReach(WakeTable table, double reach, BunchView bunch) {
        List<LineCharge> clumps = bunch.profile().clumps();
        double span = clumps.stream().mapToDouble(LineCharge::high).max().orElseThrow()
                - clumps.stream().mapToDouble(LineCharge::low).min().orElseThrow();
        if (span <= reach) {
            return;
        }
        if (!allowsLongBunch && outside(bunch, reach) > BEYOND) {
            throw outgrown(bunch.s(), span, table, reach);
        }
        context.warn((allowsLongBunch ? "The bunch is longer than " : "Up to 0.1% of the charge lies beyond ")
                + subject(table, reach) + ". The wake counts as zero there.");
    }

    private static String subject(WakeTable table, double reach) {
        return "the wake table " + table.name() + ", which ends " + Dimension.LENGTH.format(reach)
                + " behind its source";
    }

    private static RunFailedException outgrown(double s, double span, WakeTable table, double reach) {
        return new RunFailedException("At s = " + Dimension.LENGTH.format(s) + ", the bunch is "
                + Dimension.LENGTH.format(span) + " long and has outgrown " + subject(table, reach)
                + ". Give a longer table, or allow that with long-bunch: allow, or ALLOW_LONG_BEAM=1 in a lattice.");
    }

    /** The least share of the charge that lies outside any one window of this length. */
    private static double outside(BunchView bunch, double window) {
        List<LineCharge> clumps = bunch.profile().clumps();
        double[] z = new double[clumps.stream().mapToInt(LineCharge::points).sum()];
        double[] shares = new double[z.length];
        int point = 0;
        for (LineCharge clump : clumps) {
            for (int i = 0; i < clump.points(); i++, point++) {
                z[point] = clump.position(i);
                shares[point] = clump.density()[i] * clump.spacing();
            }
        }
        if (clumps.size() > 1) {
            MathArrays.sortInPlace(z, shares);
        }
        double inside = 0;
        double most = 0;
        for (int first = 0, last = 0; last < z.length; last++) {
            inside += shares[last];
            while (z[last] - z[first] > window) {
                inside -= shares[first++];
            }
            most = Math.max(most, inside);
        }
        return 1 - most;
    }
}
