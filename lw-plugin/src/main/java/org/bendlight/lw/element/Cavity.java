package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.kernel.DriftKernel;
import org.bendlight.lw.kernel.RfKernel;

/**
 * An accelerating structure with the gradient g = (V/L)·cos(φ − k·u), where u is a particle's lead over the wave, and zero for the
 * mean of the bunch at the entrance. {@link Yoshida} spreads the gain between exact drifts.
 *
 * <p>Each end is a lens with Δ(p⊥c) = ∓g·r/2, whose generator ±g·r²/4 also changes the energy. The backward wave of a standing one
 * focuses with H = (V/L)²·r²/16pc (Rosenzweig and Serafini, Phys. Rev. E 49, 1599, 1994). Where a particle slips against a
 * wave at c, the wave's radial fields no longer cancel, and give d(p⊥c)/ds = −(V/L)·k·(1/β − 1)·sin(φ − k·u)·r/2.
 *
 * @param wavenumber 2π·frequency/c
 */
record Cavity(double length, double voltage, double wavenumber, double phase, Options options, Arrival arrival)
        implements MappedElement {
    /** The most that one step adds to the kinetic energy, as a share of it, and to the phase, in radians. */
    private static final double STEP = 0.05;

    private static final int SLIP_STEPS = 512;

    /** How the field moves. */
    enum Wave {
        /** With the bunch. */
        SYNCHRONOUS,
        /** At the speed of light, so that a slow bunch slips. */
        TRAVELLING,
        /** The same, with a backward wave. */
        STANDING
    }

    /** The arrival time that the phase belongs to. */
    enum Timing {
        MEAN,
        MEDIAN
    }

    /**
     * How a slow bunch falls behind the wave, if it does.
     *
     * @param phaseAt the distance from the entrance at which the bunch has the phase
     * @param focuses whether the radial force acts
     */
    record Slip(boolean occurs, double phaseAt, boolean focuses) {}

    /** @param movesReference whether the reference energy rises along the cavity */
    record Options(
            Wave wave, Slip slip, Timing timing, Ends focusing, boolean movesReference, Supplier<List<Effect>> wakes) {}

    /**
     * The reference energy at the entrance, and there the bunch's mean energy and its lead in ct.
     *
     * @param slipRate dφ/ds of the bunch's centre against a wave at c, along the cavity
     */
    record Arrival(double reference, double energy, double lead, DoubleUnaryOperator slipRate) {
        static final Arrival UNKNOWN = new Arrival(Double.NaN, Double.NaN, 0, s -> 0);
    }

    @Override
    public boolean dependsOnBunch() {
        return true;
    }

    @Override
    public ElementMap tunedTo(BunchShare bunch) {
        double reference = bunch.own().referenceEnergy();
        double energy = reference + bunch.mean(Particles.Coordinate.ENERGY);
        Species species = bunch.own().species();
        double z = options.timing() == Timing.MEAN
                ? bunch.mean(Particles.Coordinate.Z)
                : Quantile.fromAbove(bunch, Particles.Coordinate.Z, 0.5);
        return new Cavity(
                length,
                voltage,
                wavenumber,
                phase,
                options,
                new Arrival(
                        reference,
                        energy,
                        z / species.beta(reference),
                        hasRadialForce() ? slipRate(species, energy) : s -> 0));
    }

    private boolean hasRadialForce() {
        return options.slip().occurs() && options.slip().focuses();
    }

    /** Follows the bunch's centre by leapfrog, since the slip changes its gain. Once that centre has stopped, there is no rate. */
    private DoubleUnaryOperator slipRate(Species species, double entering) {
        DoubleUnaryOperator rateAt =
                energy -> energy > species.restEnergy() ? wavenumber * (1 / species.beta(energy) - 1) : 0;
        double step = length / SLIP_STEPS;
        double[] energies = new double[SLIP_STEPS + 1];
        energies[0] = entering;
        double angle = phase - rateAt.applyAsDouble(entering) * (options.slip().phaseAt() + step / 2);
        for (int n = 0; n < SLIP_STEPS; n++) {
            angle += rateAt.applyAsDouble(energies[n]) * step;
            energies[n + 1] = energies[n] + voltage / SLIP_STEPS * StrictMath.cos(angle);
        }
        return s -> {
            int n = Math.max(0, Math.min(SLIP_STEPS - 1, (int) (s / step)));
            return rateAt.applyAsDouble(energies[n] + (energies[n + 1] - energies[n]) * (s / step - n));
        };
    }

    @Override
    public double referenceGain(double from, double to) {
        return options.movesReference() ? voltage * Math.cos(phase) * (length == 0 ? 1 : (to - from) / length) : 0;
    }

    /** That of the bunch's centre, if it keeps its phase. */
    private double designEnergy(double s) {
        return arrival.energy() + voltage * Math.cos(phase) * s / length;
    }

    /** The ct that a particle takes for a way over which its energy rises evenly. */
    private static double transit(Species species, double way, double before, double after) {
        return way * (before + after) / (species.momentum(before) + species.momentum(after));
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        Species species = particles.species();
        double beta = species.beta(particles.referenceEnergy());
        if (length == 0) {
            new RfKernel(phase + wavenumber * arrival.lead(), -wavenumber / beta, voltage, 0, 0).apply(particles);
            return;
        }
        if (!(designEnergy(to) > species.restEnergy())) {
            IntStream.range(particles.from(), particles.to()).forEach(particles::lose);
            return;
        }
        double clock = transit(species, from, arrival.reference(), particles.referenceEnergy());
        DoubleUnaryOperator phaseAt = s -> {
            double inStep = options.slip().occurs() ? options.slip().phaseAt() : s;
            double wave = transit(species, inStep, arrival.energy(), designEnergy(inStep)) + s - inStep;
            return phase - wavenumber * (wave - arrival.lead() - clock - (s - from) / beta);
        };
        double gradient = voltage / length;
        if (from == 0 && options.focusing().hasEntry()) {
            edge(particles, phaseAt.applyAsDouble(0), beta, gradient);
        }
        double backward =
                options.wave() == Wave.STANDING ? Math.pow(gradient / particles.referenceMomentum(), 2) / 8 : 0;
        Yoshida.integrate(
                from, to, s -> longestStep(species, s), way -> DriftKernel.apply(particles, way), (s, way) -> {
                    focus(particles, backward * way / 2);
                    new RfKernel(phaseAt.applyAsDouble(s), -wavenumber / beta, gradient * way, 0, 0).apply(particles);
                    if (hasRadialForce()) {
                        double slip = arrival.slipRate().applyAsDouble(s) * way;
                        edge(particles, phaseAt.applyAsDouble(s) - Math.PI / 2, beta, gradient * slip);
                    }
                    focus(particles, backward * way / 2);
                });
        if (to == length && options.focusing().hasExit()) {
            edge(particles, phaseAt.applyAsDouble(length), beta, -gradient);
        }
    }

    private double longestStep(Species species, double s) {
        double slip = options.slip().occurs() ? wavenumber * (1 / species.beta(designEnergy(s)) - 1) : 0;
        return Math.max(
                1e-5 * length,
                STEP / Math.max(slip, Math.abs(voltage / length) / (designEnergy(s) - species.restEnergy())));
    }

    private static void focus(ParticleBlock particles, double strength) {
        if (strength != 0) {
            Coordinates.focus(particles, 0, strength, strength);
        }
    }

    private void edge(ParticleBlock particles, double angle, double beta, double jump) {
        new RfKernel(angle, -wavenumber / beta, 0, 0, -jump / (2 * particles.referenceMomentum())).apply(particles);
        new RfKernel(angle - Math.PI / 2, -wavenumber / beta, 0, -jump * wavenumber / 4, 0).apply(particles);
    }

    @Override
    public List<Effect> wakes() {
        return options.wakes().get();
    }

    @Override
    public Optional<Substitute> substitute() {
        return voltage == 0 ? asDrift("wake tables", false) : Optional.empty();
    }

    @Override
    public String label() {
        return "a cavity";
    }
}
