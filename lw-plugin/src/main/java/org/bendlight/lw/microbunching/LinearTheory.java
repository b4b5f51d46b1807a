package org.bendlight.lw.microbunching;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.CentralSlice;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.lw.optics.Lattice;
import org.bendlight.mesh.density.SliceFit;

/** The gain of a faint ripple on the slice at z = 0, which counts as an endless beam. An effect without a response is left out. */
record LinearTheory(Machine machine, List<Effect> effects, RunContext context) {
    /** The level of a rough result. */
    static final int ROUGH = -1;
    /** The least kσz at which the bunch counts as endless. */
    static final double ENDLESS = 10;

    /** The steps of the {@link Ladder} at each level, from the rough one on. */
    private static final List<Integer> RUNG_STEPS = List.of(12, 5, 3, 2, 1);

    /** The search for the band ends at this many times the k at which the final slice smears a seed, but at a wavelength of 100 nm at the latest. */
    private static final double SMEARED = 8;

    private static final double HIGHEST = 2 * Math.PI / 1e-7;
    /** The band ends where the gain stays below this share of its peak. */
    private static final double FAINT = 0.02;

    /**
     * The beamline and the bunch.
     *
     * @param path that of the bunch's centroid
     * @param length the rms length of the bunch's core at s = 0
     */
    record Machine(
            Lattice lattice,
            Orbit path,
            Bunch bunch,
            CentralSlice slice,
            double length,
            Supplier<SmoothWake> smoothWake) {
        /** Empty if the bunch has no slice at z = 0 that is known. */
        static Optional<Machine> of(Lattice lattice, Orbit path, Bunch bunch, RunContext context) {
            double length = ModelLimits.coreLength(bunch);
            return bunch.centralSlice()
                    .or(() -> bunch.particleCount().isPresent()
                            ? fit(bunch.share(context.ranks()), length)
                            : Optional.empty())
                    .filter(slice -> slice.lineDensity() > 0.01 / length)
                    .map(slice -> new Machine(
                            lattice,
                            path,
                            bunch,
                            slice,
                            length,
                            Suppliers.memoize(() -> new SmoothWake(bunch.lineDensity(), length, slice.lineDensity()))));
        }

        private static Optional<CentralSlice> fit(BunchShare share, double length) {
            Particles own = share.own();
            List<double[]> columns = own.arrays();
            double total = share.totalWeight();
            SliceFit.Reader reader = (i, into) -> {
                Arrays.setAll(into, n -> columns.get(n)[i]);
                return own.weight(i) / total;
            };
            return SliceFit.of(own.count(), reader, length, share.ranks());
        }

        /** Whether the slice has a width and a height. */
        boolean hasSize() {
            return slice.covariance()[0][0] > 0 && slice.covariance()[2][2] > 0;
        }
    }

    /** A rough solution, with the band in which it has any gain. */
    record Survey(Solution solution, Solution.Band band) {}

    /** At some initial wavenumbers, in any order. Each level halves the cells and the nodes, and has finer steps in k. */
    Solution solve(int level, double[] wanted) {
        double lowest = Arrays.stream(wanted).min().orElseThrow();
        double highest = Arrays.stream(wanted).max().orElseThrow();
        Ladder ladder = Ladder.of(lowest, highest, RUNG_STEPS.get(Math.min(level - ROUGH, RUNG_STEPS.size() - 1)));
        SliceMarch.Passage passage = new SliceMarch(machine, responses(level), level, highest).run();
        announce(passage.cells(), ladder);
        List<Node> nodes = new ArrayList<>(List.of(Node.passive(passage.start(), ladder)));
        nodes.addAll(Node.join(passage.cells(), machine.path(), ladder, context));
        nodes.add(Node.passive(passage.end(), ladder));
        Volterra equation = new Volterra(nodes, passage, ladder);
        double[] k = DoubleStream.concat(
                        Arrays.stream(wanted), Arrays.stream(ladder.k()).filter(rung -> rung < highest))
                .sorted()
                .distinct()
                .toArray();
        return new Solution(
                machine,
                passage,
                nodes,
                equation,
                k,
                Volterra.inBatches(k, equation::atEnd, context).stream()
                        .map(Volterra.Response::unpack)
                        .toList());
    }

    private List<SliceMarch.Acting> responses(int level) {
        return effects.stream()
                .flatMap(effect -> effect.linearResponse(machine.path(), level).stream()
                        .map(response -> new SliceMarch.Acting(response, effect.stretch())))
                .toList();
    }

    /** Roughly, the share by which the smooth fields of the effects would change the final length of the slice. The theory leaves that out. */
    double compressionByEffects() {
        List<SliceMarch.Acting> acting = responses(ROUGH);
        List<LinearResponse> ofEffects =
                acting.stream().map(SliceMarch.Acting::response).toList();
        SliceMarch.Passage passage = new SliceMarch(machine, acting, ROUGH, 1 / machine.length()).run();
        ToDoubleFunction<Cell> r56 = cell -> passage.end().u().dotProduct(cell.v());
        double least = 1e-2
                * passage.cells().stream().mapToDouble(r56).map(Math::abs).max().orElse(0);
        return passage.cells().stream()
                .filter(cell -> Math.abs(r56.applyAsDouble(cell)) > least)
                .mapToDouble(cell -> r56.applyAsDouble(cell)
                        * machine.smoothWake()
                                .get()
                                .in(
                                        cell,
                                        cell.responses().stream()
                                                .filter(ofEffects::contains)
                                                .toList())
                                .slope())
                .sum();
    }

    /** Tells each response of the cells in which it acts, in the same order on all ranks. */
    private static void announce(List<Cell> cells, Ladder ladder) {
        IdentityHashMap<BeamSlice, Cell> bySlice = new IdentityHashMap<>();
        Map<LinearResponse, List<BeamSlice>> byResponse = new LinkedHashMap<>();
        for (Cell cell : cells) {
            bySlice.put(cell.slice(), cell);
            cell.responses()
                    .forEach(response -> byResponse
                            .computeIfAbsent(response, any -> new ArrayList<>())
                            .add(cell.slice()));
        }
        byResponse.forEach((response, slices) -> response.prepare(
                slices, slice -> Objects.requireNonNull(bySlice.get(slice)).local(ladder.k())));
    }

    /** From the longest wavelength at which the theory holds, down to where the gain has died away. The band is at least a decade wide. */
    Survey survey() {
        double low = ENDLESS / machine.length();
        double smear =
                new SliceMarch(machine, List.of(), ROUGH, low).run().end().smear();
        double limit = Math.max(10 * low, Math.min(SMEARED / smear, Math.min(HIGHEST, 1e4 * low)));
        Solution rough = solve(ROUGH, new double[] {low, 10 * low, limit});
        double[] k = rough.k();
        double[] gains = Arrays.stream(k)
                .map(value -> Math.max(rough.gain(value), rough.noiseGain(value) - 1))
                .toArray();
        double least = FAINT * Arrays.stream(gains).max().orElseThrow();
        int last =
                IntStream.range(0, k.length).filter(i -> gains[i] > least).max().orElse(0);
        return new Survey(rough, new Solution.Band(low, Math.max(10 * low, k[Math.min(k.length - 1, last + 1)])));
    }
}
