package org.bendlight.lw.microbunching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.AnyElementSolver;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.MicrobunchingGain;
import org.bendlight.api.capability.Modulation;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Species;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.optics.BunchPreview;
import org.bendlight.lw.optics.DesignOptics;
import org.bendlight.lw.optics.Lattice;

/** The solver {@code microbunching}: the {@link LinearTheory} for a case of {@code tracking}, refined until two levels agree. */
public final class MicrobunchingSolver implements AnyElementSolver, MicrobunchingGain {
    private static final String NAME = "microbunching";
    private static final double DEFAULT_TOLERANCE = 1e-2;
    /** The wavenumbers of a band that the solver finds. */
    private static final int DEFAULT_POINTS = 100;
    /** The effects are chosen for such a band as if it ended at this kσz. */
    private static final double USUAL_BAND = 300;

    private static final int LAST_LEVEL = 5;
    /** No level follows one that has so many nodes, since the time grows as their square. */
    private static final int MOST_NODES = 20_000;

    private final Chamber chamber;
    private final Registry registry;
    private final RunContext context;
    private final double tolerance;
    private final DesignOptics design;
    private final LinearTheory.Machine machine;
    private final List<Optional<double[]>> requests = new ArrayList<>();
    private final List<Spectrum> answers = new ArrayList<>();
    private List<Effect> effects = List.of();
    private int nodes;

    MicrobunchingSolver(
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Assembly assembly,
            Registry registry,
            RunContext context) {
        if (beamline.finiteLength() == 0) {
            throw BadInputException.unsupported(
                    "beamline", "Solver '" + NAME + "' needs a beamline.", "List its elements under 'beamline'.");
        }

        this.chamber = chamber;
        this.registry = registry;
        this.context = context;
        tolerance = assembly.tolerance().orElse(DEFAULT_TOLERANCE);
        Bunch bunch = Bunch.require(source, NAME, "charge", "energy");
        Lattice lattice = Lattice.of(beamline, NAME, false, registry, context);
        design = new DesignOptics(lattice, beamline, bunch, context);
        machine = LinearTheory.Machine.of(
                        lattice,
                        new BunchPreview(lattice, bunch, design.orbit, Optional.empty(), false).path(),
                        bunch,
                        context)
                .orElseThrow(() -> BadInputException.inCase(
                        "source",
                        "Solver '" + NAME
                                + "' follows the slice at the bunch's centroid, and there is next to no charge there, or too few particles.",
                        "Give one bunch, of at least some hundred particles."));
        if (!machine.hasSize()) {
            throw BadInputException.inCase(
                    "source", "Solver '" + NAME + "' needs the bunch's width and height.", "Add twiss-x and twiss-y.");
        }
        if (!(machine.slice().energySpread() > 0)) {
            throw BadInputException.inCase(
                    "source.energy-spread",
                    "Solver '" + NAME + "' needs the slice energy spread, without which nothing damps a ripple.",
                    "Give the source one, such as energy-spread: 2 keV.");
        }
    }

    @Override
    public boolean usesSpreadsOfRigidBunch() {
        return true;
    }

    @Override
    public Supplier<Spectrum> requestGain(Optional<double[]> k) {
        int index = requests.size();
        requests.add(k);
        return () -> answers.get(index);
    }

    @Override
    public Plan plan() {
        double highest = requests.stream()
                .flatMapToDouble(
                        k -> k.map(Arrays::stream).orElseGet(() -> DoubleStream.of(USUAL_BAND / machine.length())))
                .max()
                .orElse(1);
        effects = registry.effects(new BunchPreview(
                machine.lattice(), machine.bunch(), design.orbit, Optional.of(2 * Math.PI / highest), false));
        for (int n = 0; n < effects.size(); n++) {
            if (effects.get(n)
                    .linearResponse(machine.path(), LinearTheory.ROUGH)
                    .isEmpty()) {
                throw BadInputException.inCase(
                        "effects." + n,
                        "The effect '" + registry.nameOf(effects.get(n)) + "' gives no impedance, so solver '" + NAME
                                + "' cannot use it.",
                        "List others under effects, or use the solver 'tracking' with a source.modulation.");
            }
        }
        machine.lattice().stages().forEach(this::requireLinear);
        if (chamber.material().isPresent()
                && effects.stream().noneMatch(effect -> effect.forces().contains(Effect.RESISTIVE_WALL))) {
            context.warn(
                    "No effect of this case has the wake of the chamber's material. Add 'chamber-wake' to the effects.");
        }
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("slice energy spread", Dimension.ENERGY.format(machine.slice().energySpread()));
        facts.put("final design energy", Dimension.ENERGY.format(design.orbit.energy(Double.MAX_VALUE)));
        return new Plan(facts, 0x1p25 + 3000 * cells(), OptionalDouble.of(tolerance));
    }

    /** Refuses an element that scatters or has a wake, and does not say how. */
    private void requireLinear(Lattice.Stage stage) {
        double energy = design.orbit.energy(stage.start());
        Species species = machine.bunch().species();
        boolean isSilent =
                stage.map().randomKick(species, energy).isEmpty() && SliceOptics.scatters(stage, species, energy);
        if (isSilent
                || stage.wakes().stream()
                        .anyMatch(wake -> wake.linearResponse(machine.path(), LinearTheory.ROUGH)
                                .isEmpty())) {
            throw BadInputException.inCase(
                    stage.entry(),
                    "Solver '" + NAME + "' cannot use " + stage.element().label() + ", which "
                            + (isSilent
                                    ? "scatters particles and does not say by how much."
                                    : "has a wake that gives no impedance."),
                    "Its plugin has to add that. The solver 'tracking' takes it as it is.");
        }
    }

    /** About those of the level 1. */
    private double cells() {
        return 100
                + 2 * machine.lattice().stages().size()
                + 200.0 * machine.path().bends().size();
    }

    /** From measured rates. Walls have many images or modes. */
    @Override
    public double work() {
        double count = requests.stream()
                .mapToInt(k -> k.map(values -> values.length).orElse(DEFAULT_POINTS) + DEFAULT_POINTS)
                .sum();
        double expectedNodes = 200 + 50.0 * machine.path().bends().size();
        long pipes = effects.stream()
                .filter(effect -> effect.forces().contains(Effect.RESISTIVE_WALL))
                .count();
        return 0.5
                + 30 * pipes
                + cells() * (chamber.isFreeSpace() ? 3e-4 : 1e-2)
                + 3e-9 * count * expectedNodes * expectedNodes;
    }

    @Override
    public void run(Results results) {
        LinearTheory theory = new LinearTheory(machine, effects, context);
        for (Optional<double[]> request : requests) {
            answers.add(converged(
                            theory,
                            request.orElseGet(
                                    () -> evenInLogarithm(theory.survey().band())))
                    .finish(context));
        }
        TheoryLimits.warnOfSmoothFields(theory.compressionByEffects(), context);
        design.headlines.forEach(results::add);
        results.add(Headline.ofBookkeeping("nodes", "nodes along the beamline", nodes));
    }

    private static double[] evenInLogarithm(Solution.Band band) {
        return IntStream.range(0, DEFAULT_POINTS)
                .mapToDouble(n -> band.low() * Math.pow(band.high() / band.low(), n / (DEFAULT_POINTS - 1.0)))
                .toArray();
    }

    private GainSpectrum converged(LinearTheory theory, double[] k) {
        double[] wanted = DoubleStream.concat(
                        Arrays.stream(k), machine.bunch().modulation().stream().mapToDouble(Modulation::k))
                .toArray();
        GainSpectrum spectrum = Convergence.refine(
                level -> solve(theory, level, wanted),
                (coarse, fine) -> new GainSpectrum(coarse, fine, k),
                found -> !(found.error() > tolerance),
                level -> level <= LAST_LEVEL && nodes < MOST_NODES / 2);
        if (Double.isNaN(spectrum.error())) {
            throw new RunFailedException(
                    "The gain has no finite value. The bunch may end fully compressed, or be unstable beyond all bounds. Check its chirp, charge and energy spread.");
        }
        return spectrum;
    }

    private Solution solve(LinearTheory theory, int level, double[] k) {
        try (RunContext.Progress progress =
                context.progress(level == 0 ? "the gain" : "the gain again, on finer cells", 1)) {
            Solution solution = theory.solve(level, k);
            TheoryLimits.requireSlices(solution);
            nodes = solution.nodes().size();
            context.countSteps(nodes, solution.k().length);
            progress.advance(1);
            return solution;
        }
    }
}
