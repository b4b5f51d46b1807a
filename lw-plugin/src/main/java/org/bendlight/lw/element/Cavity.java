package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * An accelerating structure with the gradient g = (V/L)·cos(φ − k·u), where u is a particle's lead over the wave, and zero for the
 * mean of the bunch at the entrance, and k = 2π·frequency/c. {@link Yoshida} spreads the gain between exact drifts.
 *
 * <p>Each end is a lens with Δ(p⊥c) = ∓g·r/2, whose generator ±g·r²/4 also changes the energy. The backward wave of a standing one
 * focuses with H = (V/L)²·r²/16pc (Rosenzweig and Serafini, Phys. Rev. E 49, 1599, 1994). Where a particle slips against a
 * wave at c, the wave's radial fields no longer cancel, and give d(p⊥c)/ds = −(V/L)·k·(1/β − 1)·sin(φ − k·u)·r/2.
 */
record Cavity(Settings settings, Supplier<List<Effect>> tables, Arrival arrival) implements BuiltInElement.Tuned {
    /** The most that one step adds to the kinetic energy, as a share of it, and to the phase, in radians. */
    private static final double STEP = 0.05;

    private static final int SLIP_STEPS = 512;

    /** Adding and subtracting this rounds to a whole number. */
    private static final double TO_WHOLE = 0x1.8p52;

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

    enum Reference {
        BUNCH,
        FIXED
    }

    record Settings(
            @Key(
                    value = "length; without one the cavity is a thin kick",
                    unit = Dimension.LENGTH,
                    byDefault = "0 m",
                    min = 0)
            double length,

            @Key(value = "the gain on crest", unit = Dimension.VOLTAGE)
            double voltage,

            @Key(value = "frequency", unit = Dimension.FREQUENCY, min = 0)
            double frequency,

            @Key(
                    value = "phase of the bunch's centre from the crest; a negative one gives the head less energy",
                    unit = Dimension.ANGLE,
                    byDefault = "0 deg")
            double phase,

            @Key(
                    value =
                            "whether the field keeps pace with the bunch, or has the speed c so that a slow bunch slips; a standing one also focuses",
                    byDefault = "synchronous")
            Wave wave,

            @Key(
                    value = "whether a standing wave keeps pace with the bunch, as a synchronous one does",
                    byDefault = "false")
            boolean keepsPace,

            @Key(
                    value = "the distance from the entrance at which a bunch that slips has its phase",
                    unit = Dimension.LENGTH,
                    byDefault = "0 m",
                    min = 0)
            double phaseAt,

            @Key(value = "whether a bunch that slips feels the radial force of the wave", byDefault = "true")
            boolean rfFocusing,

            @Key(value = "the arrival time that counts as that of the bunch's centre", byDefault = "mean")
            Timing timing,

            @Key(value = "the ends that focus", byDefault = "both")
            Ends edgeFocusing,

            @Key(value = "whether the following magnets are set for the bunch's new mean energy", byDefault = "bunch")
            Reference reference,

            @Key(
                    value = "the length of structure that the wake tables are for; by default all of it",
                    unit = Dimension.LENGTH,
                    positive = true)
            Optional<Double> cellLength,

            @Key(inline = true) Wake.Tables tables,
            @Key(inline = true) Misalignment.Displacement by,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {
        Settings {
            if (phaseAt > length) {
                throw BadInputException.atKey("phase-at", "That lies behind the cavity.", "Keep it within the length.");
            }
            if (cellLength.isPresent() && length == 0) {
                throw BadInputException.atKey("cell-length", "A thin cavity has no cells.", "Give its length.");
            }
        }

        double wavenumber() {
            return 2 * Math.PI * frequency / Constants.SPEED_OF_LIGHT;
        }

        /** Whether a slow bunch falls behind the wave. */
        boolean slips() {
            return wave == Wave.TRAVELLING || (wave == Wave.STANDING && !keepsPace);
        }

        /** The wake of a thin cavity acts once, over the length 1. */
        double tablesPerMetre() {
            double cells = cellLength.map(cell -> length / cell).orElse(1.0);
            return length == 0 ? cells : cells / length;
        }
    }

    @Inject
    Cavity(Settings settings, Registry registry, RunContext context) {
        this(
                settings,
                settings.tables().lazily(settings.tablesPerMetre(), settings.by(), registry, context),
                Arrival.UNKNOWN);
    }

    /** Where the reference follows the bunch, a {@link ReferenceEnergy} behind the cavity takes up what wakes took. */
    @Override
    public List<Element> elements() {
        Element cavity = new Misalignment.Keys(0, settings.by()).appliedTo(this);
        return settings.reference() == Reference.BUNCH ? List.of(cavity, ReferenceEnergy.OF_BUNCH) : List.of(cavity);
    }

    @Override
    public double voltage() {
        return settings.voltage();
    }

    /**
     * The reference energy at the entrance, and there the bunch's mean energy and its lead in ct.
     *
     * @param slipRate dφ/ds of the bunch's centre against a wave at c, along the cavity
     */
    record Arrival(double reference, double energy, double lead, DoubleUnaryOperator slipRate) {
        static final Arrival UNKNOWN = new Arrival(Double.NaN, Double.NaN, 0, s -> 0);
    }

    @Override
    public ElementMap tunedTo(BunchShare bunch) {
        double reference = bunch.own().referenceEnergy();
        double energy = reference + bunch.mean(Particles.Coordinate.ENERGY);
        Species species = bunch.own().species();
        double z = settings.timing() == Timing.MEAN
                ? bunch.mean(Particles.Coordinate.Z)
                : Quantile.fromAbove(bunch, Particles.Coordinate.Z, 0.5);
        DoubleUnaryOperator slip = hasRadialForce() ? slipRate(species, energy) : s -> 0;
        return new Cavity(settings, tables, new Arrival(reference, energy, z / species.beta(reference), slip));
    }

    private boolean hasRadialForce() {
        return settings.slips() && settings.rfFocusing();
    }

    /** Follows the bunch's centre by leapfrog, since the slip changes its gain. Once that centre has stopped, there is no rate. */
    private DoubleUnaryOperator slipRate(Species species, double entering) {
        DoubleUnaryOperator rateAt =
                energy -> energy > species.restEnergy() ? settings.wavenumber() * (1 / species.beta(energy) - 1) : 0;
        double step = length() / SLIP_STEPS;
        double[] energies = new double[SLIP_STEPS + 1];
        energies[0] = entering;
        double phi = settings.phase() - rateAt.applyAsDouble(entering) * (settings.phaseAt() + step / 2);
        for (int n = 0; n < SLIP_STEPS; n++) {
            phi += rateAt.applyAsDouble(energies[n]) * step;
            energies[n + 1] = energies[n] + voltage() / SLIP_STEPS * StrictMath.cos(phi);
        }
        return s -> {
            int n = Math.max(0, Math.min(SLIP_STEPS - 1, (int) (s / step)));
            return rateAt.applyAsDouble(energies[n] + (energies[n + 1] - energies[n]) * (s / step - n));
        };
    }

    @Override
    public double referenceGain(double from, double to) {
        double share = length() == 0 ? 1 : (to - from) / length();
        return settings.reference() == Reference.BUNCH ? voltage() * Math.cos(settings.phase()) * share : 0;
    }

    /** That of the bunch's centre, if it keeps its phase. */
    private double designEnergy(double s) {
        return arrival.energy() + voltage() * Math.cos(settings.phase()) * s / length();
    }

    /** The ct that a particle takes for a distance over which its energy rises evenly. */
    private static double transit(Species species, double distance, double before, double after) {
        return distance * (before + after) / (species.momentum(before) + species.momentum(after));
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        Species species = particles.species();
        double beta = species.beta(particles.referenceEnergy());
        double k = settings.wavenumber();
        if (length() == 0) {
            accelerate(particles, settings.phase() + k * arrival.lead(), -k / beta, voltage(), 0);
            return;
        }
        if (!(designEnergy(to) > species.restEnergy())) {
            IntStream.range(particles.from(), particles.to()).forEach(particles::lose);
            return;
        }
        double clock = transit(species, from, arrival.reference(), particles.referenceEnergy());
        DoubleUnaryOperator phaseAt = s -> {
            double inStep = settings.slips() ? settings.phaseAt() : s;
            double wave = transit(species, inStep, arrival.energy(), designEnergy(inStep)) + s - inStep;
            return settings.phase() - k * (wave - arrival.lead() - clock - (s - from) / beta);
        };
        double gradient = voltage() / length();
        if (from == 0 && settings.edgeFocusing().hasEntry()) {
            lens(particles, phaseAt.applyAsDouble(0), beta, gradient);
        }
        double backward =
                settings.wave() == Wave.STANDING ? Math.pow(gradient / particles.referenceMomentum(), 2) / 8 : 0;
        Yoshida.integrate(from, to, s -> longestStep(species, s), particles::drift, (s, ds) -> {
            focus(particles, backward * ds / 2);
            accelerate(particles, phaseAt.applyAsDouble(s), -k / beta, gradient * ds, 0);
            if (hasRadialForce()) {
                double slip = arrival.slipRate().applyAsDouble(s) * ds;
                lens(particles, phaseAt.applyAsDouble(s) - Math.PI / 2, beta, gradient * slip);
            }
            focus(particles, backward * ds / 2);
        });
        if (to == length() && settings.edgeFocusing().hasExit()) {
            lens(particles, phaseAt.applyAsDouble(length()), beta, -gradient);
        }
    }

    private double longestStep(Species species, double s) {
        double slip = settings.slips() ? settings.wavenumber() * (1 / species.beta(designEnergy(s)) - 1) : 0;
        return Math.max(
                1e-5 * length(),
                STEP / Math.max(slip, Math.abs(voltage() / length()) / (designEnergy(s) - species.restEnergy())));
    }

    private static void focus(ParticleBlock particles, double strength) {
        if (strength != 0) {
            Coordinates.focus(particles, 0, strength, strength);
        }
    }

    /** The lens where the peak gradient jumps, with the change of energy that its generator gives. */
    private void lens(ParticleBlock particles, double phi, double beta, double jump) {
        double k = settings.wavenumber();
        deflect(particles, phi, -k / beta, -jump / (2 * particles.referenceMomentum()));
        accelerate(particles, phi - Math.PI / 2, -k / beta, 0, -jump * k / 4);
    }

    /** ΔE = (gain + radialGain·r²)·cos(φ + kz·z). */
    private static void accelerate(ParticleBlock particles, double phi, double kz, double gain, double radialGain) {
        double[] x = particles.x();
        double[] y = particles.y();
        double[] z = particles.z();
        double[] energy = particles.energy();
        for (int i = particles.from(), end = particles.to(); i < end; i++) {
            energy[i] += ((x[i] * x[i] + y[i] * y[i]) * radialGain + gain) * cosine(phi, kz, z[i]);
        }
    }

    /** Δp⊥ = strength·r·cos(φ + kz·z). */
    private static void deflect(ParticleBlock particles, double phi, double kz, double strength) {
        double[] x = particles.x();
        double[] px = particles.px();
        double[] y = particles.y();
        double[] py = particles.py();
        double[] z = particles.z();
        for (int i = particles.from(), end = particles.to(); i < end; i++) {
            double perRadius = cosine(phi, kz, z[i]) * strength;
            double dpx = perRadius * x[i];
            double dpy = perRadius * y[i];
            px[i] += dpx;
            py[i] += dpy;
        }
    }

    /**
     * cos(φ + kz·z), from the Taylor series for the sine of a quarter of the angle. The JVM's own cosine is not vectorised, and it
     * rounds differently once it is compiled, so that runs would not repeat to the bit.
     */
    private static double cosine(double phi, double kz, double z) {
        double turns = z * (kz / (2 * Math.PI)) + phi / (2 * Math.PI);
        double a = (turns - (turns + TO_WHOLE - TO_WHOLE)) * (Math.PI / 2);
        double a2 = a * a;
        double a4 = a2 * a2;
        double low = a2 * (-1.0 / 6) + 1 + a4 * (a2 * (-1.0 / 5040) + 1.0 / 120);
        double high = a2 * (-1.0 / 39916800) + 1.0 / 362880 + a4 * (1 / 6227020800.0);
        double sin = (low + a4 * a4 * high) * a;
        double sin2 = sin * sin;
        return (sin2 - 1) * sin2 * 8 + 1;
    }

    @Override
    public List<Effect> wakes() {
        return tables.get();
    }

    @Override
    public Optional<Substitute> substitute() {
        return voltage() == 0 ? asDrift("wake tables", false) : Optional.empty();
    }

    @Override
    public String description() {
        return "a cavity";
    }
}
