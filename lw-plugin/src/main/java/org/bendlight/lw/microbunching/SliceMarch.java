package org.bendlight.lw.microbunching;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.lw.optics.Lattice.SAME_PLACE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.api.tracking.RandomKick;
import org.bendlight.api.tracking.TransverseMoments;
import org.bendlight.lw.optics.Lattice;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Takes the central slice along the beamline once, and cuts that into {@link Cell}s. A random kick of the variance D adds D·v·vᵀ to the covariance
 * at s = 0, so that heat damps only what follows it. The slice feels the smooth field of the elements' wakes, but not that of the effects.
 */
@SuppressWarnings("EnumOrdinal") // The coordinates lie in vectors and matrices in their order.
final class SliceMarch {
    /** An effect's response on its stretch. */
    record Acting(LinearResponse response, Effect.Stretch stretch) {}

    /**
     * The slice along the whole line.
     *
     * @param start a cell without length before the first element, and {@code end} one behind the last
     * @param energyRow e, the sixth row of P there
     * @param spread the rms of γ in the slice there
     */
    record Passage(List<Cell> cells, List<Heater> heaters, Cell start, Cell end, RealVector energyRow, double spread) {}

    private final LinearTheory.Machine machine;
    private final List<Acting> effects;
    private final int level;
    private final double highest;
    private final Species species;
    private final SliceOptics optics;
    private final CellLimits limits;
    private final List<Cell> cells = new ArrayList<>();
    private final List<Heater> heaters = new ArrayList<>();
    /** The covariance at s = 0 of all that is Gaussian, and that of the heaters' kicks. */
    private RealMatrix gaussian;

    private RealMatrix heated = MatrixUtils.createRealMatrix(6, 6);

    /** For initial wavenumbers up to {@code highest}. */
    SliceMarch(LinearTheory.Machine machine, List<Acting> effects, int level, double highest) {
        this.machine = machine;
        this.effects = effects;
        this.level = level;
        this.highest = highest;
        species = machine.bunch().species();
        optics = new SliceOptics(species, machine.bunch().energy().orElseThrow(), machine.slice());
        limits = new CellLimits(machine.path(), highest);
        gaussian = optics.initialCovariance();
    }

    Passage run() {
        Cell start = point(0);
        for (Lattice.Stage stage : machine.lattice().stages()) {
            Optional<RandomKick> kick = stage.map().randomKick(species, optics.energy());
            kick.ifPresent(found -> scatter(found, stage));
            ElementMap map = kick.isPresent()
                    ? ElementMap.DRIFT
                    : optics.tuned(stage.map(), gaussian.add(heated), machine.length());
            List<LinearResponse> wakes = stage.wakes().stream()
                    .flatMap(wake -> wake.linearResponse(machine.path(), level).stream())
                    .toList();
            if (stage.element().length() > SAME_PLACE) {
                crossThick(stage, map, wakes);
            } else {
                advance(stage, map, 0, stage.element().length());
                if (!wakes.isEmpty()) {
                    addCell(stage, stage.start(), stage.start(), wakes, 1);
                }
            }
        }
        SliceOptics.Map map = optics.map();
        return new Passage(
                cells,
                heaters,
                start,
                point(machine.lattice().length()),
                map.inSlice().getRowVector(ENERGY.ordinal()),
                Math.sqrt(variance(map)));
    }

    private Cell point(double s) {
        SliceOptics.Map map = optics.map();
        return cell(map, slice(map, s, s, new Element.Drift(0)), 0, List.of(), 0);
    }

    private void crossThick(Lattice.Stage stage, ElementMap map, List<LinearResponse> wakes) {
        double length = stage.element().length();
        double refinement = Math.pow(2, level);
        for (double done = 0; done < length; ) {
            double s = stage.start() + done;
            SliceOptics.Map here = optics.map();
            BeamSlice slice = slice(here, s + SAME_PLACE, s + SAME_PLACE, stage.element());
            List<LinearResponse> acting = actingAt(s + 10 * SAME_PLACE, wakes);
            double node = limits.node(slice, here.compression(), variance(here), diffusion(acting, slice));
            double local = highest * Math.abs(here.compression());
            double ofEffects = acting.stream()
                    .mapToDouble(response -> response.longestCell(s, local))
                    .min()
                    .orElse(length * refinement);
            double room = Math.min(nextEdge(s + 10 * SAME_PLACE) - stage.start(), length) - done;
            double width = room / Math.ceil(room * refinement / limits.cell(slice, node, ofEffects));
            double to = done + width < length - 10 * SAME_PLACE ? done + width : length;
            advance(stage, map, done, (done + to) / 2);
            addCell(stage, s, stage.start() + to, wakes, (to - done) * refinement / node);
            advance(stage, map, (done + to) / 2, to);
            done = to;
        }
    }

    private void advance(Lattice.Stage stage, ElementMap map, double from, double to) {
        optics.advance(map, from, to);
        if (optics.isLost()) {
            throw new RunFailedException("The centre of the bunch stops or turns back in "
                    + stage.element().label() + " at s = " + Dimension.LENGTH.format(stage.start())
                    + ". Check the charge, the wakes and the optics.");
        }
    }

    private List<LinearResponse> actingAt(double s, List<LinearResponse> wakes) {
        Stream<LinearResponse> own = effects.stream()
                .filter(effect ->
                        effect.stretch().from() < s && s < effect.stretch().to())
                .map(Acting::response);
        return Stream.concat(own, wakes.stream()).toList();
    }

    /** The next place at which an effect starts or ends. */
    private double nextEdge(double s) {
        return effects.stream()
                .flatMapToDouble(effect -> DoubleStream.of(
                        effect.stretch().from(), effect.stretch().to()))
                .filter(edge -> edge > s)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The probes are in the cell's middle. */
    private void addCell(Lattice.Stage stage, double from, double to, List<LinearResponse> wakes, double share) {
        SliceOptics.Map map = optics.map();
        BeamSlice slice = slice(map, from, to, stage.element());
        List<LinearResponse> acting = to > from ? actingAt(slice.s(), wakes) : wakes;
        double length = to > from
                ? to - from
                : stage.element().length() == 0 ? 1 : stage.element().length();
        RealMatrix half = spread(map.kickAtStart(ENERGY.ordinal()), diffusion(acting, slice) * length / 2);
        gaussian = gaussian.add(half);
        Cell cell = cell(map, slice, length, acting, share);
        gaussian = gaussian.add(half);
        cells.add(cell);
        if (!wakes.isEmpty()) {
            SmoothWake.Kick kick = machine.smoothWake().get().in(cell, wakes);
            optics.kick(species.restEnergy() * kick.mean(), species.restEnergy() * kick.slope() * cell.compression());
        }
    }

    private Cell cell(SliceOptics.Map map, BeamSlice slice, double length, List<LinearResponse> acting, double share) {
        return new Cell(
                slice,
                length,
                acting,
                map.compression(),
                map.u(),
                map.kickAtStart(ENERGY.ordinal()),
                gaussian,
                heaters.size(),
                share);
    }

    /** The growth of the variance of γ in each metre. */
    private double diffusion(List<LinearResponse> acting, BeamSlice slice) {
        return acting.stream()
                        .mapToDouble(response -> response.diffusion(slice))
                        .sum()
                / Math.pow(species.restEnergy(), 2);
    }

    private static RealMatrix spread(RealVector direction, double variance) {
        return direction.outerProduct(direction.mapMultiply(variance));
    }

    private double variance(SliceOptics.Map map) {
        RealVector row = map.inSlice().getRowVector(ENERGY.ordinal());
        return gaussian.add(heated).operate(row).dotProduct(row);
    }

    private void scatter(RandomKick kick, Lattice.Stage stage) {
        SliceOptics.Map map = optics.map();
        BeamSlice slice = slice(map, stage.start(), stage.start(), stage.element());
        double[] units = optics.units();
        for (int n = 0; n < units.length; n++) {
            gaussian = gaussian.add(spread(map.kickAtStart(n), Math.pow(units[n] * kick.rms()[n], 2)));
        }
        kick.modulation()
                .map(amplitude -> new Heater(amplitude, slice, map.kickAtStart(ENERGY.ordinal())))
                .ifPresent(heater -> {
                    heaters.add(heater);
                    heated = heated.add(spread(heater.v, heater.variance));
                });
    }

    private BeamSlice slice(SliceOptics.Map map, double from, double to, Element element) {
        double[][] across =
                map.carried(gaussian.add(heated)).getSubMatrix(0, 3, 0, 3).getData();
        double perMomentum = species.restEnergy() / species.momentum(optics.energy());
        for (int n = 0; n < 16; n++) {
            across[n / 4][n % 4] *= (n / 4 % 2 == 0 ? 1 : perMomentum) * (n % 2 == 0 ? 1 : perMomentum);
        }
        double compression = Math.abs(map.compression());
        if (!Double.isFinite(compression
                + across[0][0]
                + across[2][2]
                + map.kickAtStart(ENERGY.ordinal()).getNorm())) {
            throw new RunFailedException(
                    "At s = " + Dimension.LENGTH.format(from)
                            + " the optics are singular, as behind a matrix without an inverse, or at exactly full compression.");
        }
        double current = machine.bunch().charge().orElseThrow()
                * machine.slice().lineDensity()
                * Constants.SPEED_OF_LIGHT
                * compression;
        double length = machine.length() * species.beta(optics.energy()) / compression;
        return new BeamSlice(
                from,
                to,
                element,
                species,
                optics.energy(),
                current,
                length,
                optics.centroid(X),
                optics.centroid(Y),
                new TransverseMoments(across));
    }
}
