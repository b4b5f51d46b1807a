package org.bendlight.lw.wake;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.ChamberWakes;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.LinearResponse;

/**
 * The impedance of {@link ChamberWake} for a ripple. The field solver's time grows about as k⁴, while the echoes from the side walls weaken. So above
 * some k the pipe counts as the plates around it, plus the wall's resistance as a straight pipe has it. Where even the wall's surface impedance fails,
 * that last part falls as 1/k, as it does for any wall.
 */
final class PipeResponse implements LinearResponse {
    /** By default, the field solver serves as far as one table takes about so many seconds. */
    private static final double AFFORDABLE = 2;
    /** The search for that wavenumber runs between these, in such steps. */
    private static final double LOWEST = 1e3;

    private static final double HIGHEST = 1e9;
    private static final double STEP = 1.15;

    private static final double[] ONE_METRE = {0, 1};

    /** A table's beamline and stations, with the beam's offset. */
    record Layout(PlanarStretch stretch, List<Double> stations, OffsetMesh.Node node, double reach, boolean finer) {}

    /**
     * The field solver, and how it is used.
     *
     * @param tables lays out a table, or gives the one that an earlier level has computed
     * @param shortestWavelength down to which it is used, if the case says so
     */
    record Fields(
            Function<Layout, ChamberWakes.Table> tables,
            OffsetMesh offsets,
            boolean finer,
            Optional<Double> shortestWavelength) {}

    private final PlanarStretch planar;
    private final Fields fields;
    private final LinearResponse plates;
    private final RunContext context;
    private final IdentityHashMap<BeamSlice, Complex[]> ofPipe = new IdentityHashMap<>();
    /** The highest k of the field solver. */
    private double handover;

    /** {@code plates} is the radiation for the shorter waves. */
    PipeResponse(PlanarStretch planar, Fields fields, LinearResponse plates, RunContext context) {
        this.planar = planar;
        this.fields = fields;
        this.plates = plates;
        this.context = context;
    }

    @Override
    public double longestCell(double s, double k) {
        return plates.longestCell(s, k);
    }

    /** A table has the impedance from the start up to each station, so the ringing between two is summed exactly. */
    @Override
    public void prepare(List<BeamSlice> slices, Function<BeamSlice, double[]> wavenumbers) {
        double highest = slices.stream()
                .map(wavenumbers)
                .mapToDouble(k -> k[k.length - 1])
                .max()
                .orElseThrow();
        PipeImpedance.Tables ofWall = tables(
                new PlanarStretch(0, new Beamline(List.of(new Element.Drift(1))), planar.upright()), ONE_METRE, false);
        double wallLimit = wallLimit(ofWall);
        handover = Math.min(
                wallLimit,
                fields.shortestWavelength().map(length -> 2 * Math.PI / length).orElseGet(() -> affordable(slices)));
        double[] stations = planar.stations(10 / handover, fields.finer() ? 4 : 2);
        PipeImpedance curved = new PipeImpedance(tables(planar, stations, fields.finer()), handover, highest);
        PipeImpedance straight = new PipeImpedance(ofWall, wallLimit, highest);
        for (BeamSlice slice : slices) {
            double[] k = wavenumbers.apply(slice);
            int below = below(k);
            Map<OffsetMesh.Node, Double> weights = fields.offsets().weights(slice.x(), slice.y());
            Complex[] sum = Arrays.copyOf(
                    curved.at(
                            weights,
                            slice.from() - planar.start(),
                            slice.to() - planar.start(),
                            Arrays.copyOf(k, below)),
                    k.length);
            Complex[] wall = straight.at(
                    weights,
                    0,
                    1,
                    Arrays.stream(k, below, k.length)
                            .map(value -> Math.min(value, wallLimit))
                            .toArray());
            Arrays.setAll(sum, i -> i < below ? sum[i] : wall[i - below].times(Math.min(1, wallLimit / k[i])));
            ofPipe.put(slice, sum);
        }
        if (highest > handover && planar.beamline().largestCurvature() > 0) {
            context.warn(
                    "Behind s = " + Dimension.LENGTH.format(planar.start())
                            + ", 'chamber-wake' takes the pipe for plates wherever the ripple is shorter than "
                            + Dimension.LENGTH.format(2 * Math.PI / handover)
                            + ". The echoes from the other walls could change the gain there by some percent. Its key shortest-wavelength moves that limit.");
        }
    }

    private PipeImpedance.Tables tables(PlanarStretch stretch, double[] stations, boolean finer) {
        List<Double> places = Doubles.asList(stations);
        return (node, reach) -> fields.tables().apply(new Layout(stretch, places, node, reach, finer));
    }

    /** The highest k at which the wall's model holds, with room for the band of a table. */
    private static double wallLimit(PipeImpedance.Tables ofWall) {
        for (double k = HIGHEST; k > LOWEST; k /= 2) {
            try {
                ofWall.of(OffsetMesh.Node.ORBIT, PipeImpedance.reach(k)).require(2 * k);
                return k;
            } catch (BadInputException beyond) {
                // The next try is at half this wavenumber.
            }
        }
        return LOWEST;
    }

    /** The highest k that takes little time, and at which v = c holds in every bend. It is the same at all levels. */
    private double affordable(List<BeamSlice> slices) {
        PipeImpedance.Tables trial =
                tables(planar, new double[] {0, planar.beamline().finiteLength()}, false);
        double gamma = slices.stream()
                .filter(slice -> slice.element().curvature() != 0)
                .mapToDouble(BeamSlice::gamma)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double curvature = planar.beamline().largestCurvature();
        double k = LOWEST;
        while (k < HIGHEST
                && (curvature == 0
                        || ModelLimits.isUltrarelativistic(PipeImpedance.MARGIN * STEP * k, gamma, curvature))
                && !(trial.of(OffsetMesh.Node.ORBIT, PipeImpedance.reach(k)).work(PipeImpedance.MARGIN * k)
                        > AFFORDABLE)) {
            k *= STEP;
        }
        return k;
    }

    /** How many of some rising wavenumbers the field solver serves. */
    private int below(double[] k) {
        return (int) Arrays.stream(k).filter(value -> value <= handover).count();
    }

    @Override
    public Complex[] impedance(BeamSlice slice, double[] k) {
        Complex[] sum = Objects.requireNonNull(ofPipe.get(slice)).clone();
        int below = below(k);
        if (below < k.length) {
            Complex[] radiation = plates.impedance(slice, Arrays.copyOfRange(k, below, k.length));
            Arrays.setAll(sum, i -> i < below ? sum[i] : sum[i].plus(radiation[i - below]));
        }
        return sum;
    }
}
