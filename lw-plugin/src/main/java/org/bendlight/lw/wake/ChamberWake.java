package org.bendlight.lw.wake;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ChamberWakes;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Section;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.ChosenBy;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.csr1d.CsrResponse;
import org.bendlight.lw.csr1d.CsrValidity;
import org.bendlight.lw.csr1d.RadiationSteps;
import org.bendlight.lw.csr1d.Shielding;
import org.bendlight.lw.csr1d.StretchLimits;
import org.bendlight.lw.linefield.BeamSize;
import org.bendlight.lw.linefield.LongitudinalKick;
import org.bendlight.lw.linefield.RealFft;
import org.bendlight.lw.linefield.StepLimits;

/**
 * The chamber's own longitudinal field, from a field solver: CSR with the echoes of all walls, and the wake of their resistance. Each kick is the
 * mean over its step of the field of a rigid bunch with the present line density. That misplaces radiation less than the density at its emission
 * would, since a compressing bunch is tilted. A bunch that is off the orbit gets the field of one that has come all the way with its present offset,
 * between the points of an {@link OffsetMesh}.
 *
 * <p>Source: the paraxial fields of Agoh and Yokoya, Phys. Rev. ST Accel. Beams 7, 054403 (2004).
 */
@ChosenBy(ChamberWakeCriteria.class)
public final class ChamberWake implements Effect {
    static final Set<String> FORCES = Set.of(COHERENT_RADIATION, RESISTIVE_WALL);

    /** kσ at the top of a Gaussian's spectrum. */
    static final double BAND = 4;

    /** Tables are kept for so many offsets. */
    private static final int OFFSETS = 12;

    /** The field aims at a third of the tolerance, and at least at this. */
    private static final double LOOSEST = 3e-3;

    /** The table reaches this many times as far as the bunch is long, and is made anew if that is too little, or far too much. */
    private static final double SPARE = 1.3;

    private static final double WASTEFUL = 4;

    /** Clumps do not feel each other if they are this many times as far apart as the core is long. */
    private static final double FARTHEST = 30;

    /** A change of the bunch's length by this factor earns a word on the model's uncertainty. */
    private static final double COMPRESSED = 1.3;

    /** The keys of this effect. */
    public record Settings(
            @Key(value = "the solver that gives the field", byDefault = "paraxial")
            String solver,

            @Key(
                    value =
                            "for the solver microbunching: the ripple's local wavelength below which the pipe counts as plates; by default where the field would take over some seconds",
                    unit = Dimension.LENGTH,
                    positive = true)
            Optional<Double> shortestWavelength,

            @Key(inline = true) RadiationSteps.Keys steps,

            @Key(inline = true) Stretch stretch) {}

    private final Settings settings;
    private final Beamline beamline;
    private final Chamber chamber;

    private final OffsetMesh offsets;
    private final Bunch source;
    private final Registry registry;
    private final double tolerance;
    private final RunContext context;
    private final RealFft fft;

    /** Those of the solver microbunching, whose levels share them. */
    private final Map<PipeResponse.Layout, ChamberWakes.Table> rippleTables = new HashMap<>();
    /** About the seconds that the tables take. */
    private double tableWork;

    ChamberWake(
            Settings settings,
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Assembly assembly,
            Registry registry,
            RunContext context) {
        this.settings = settings;
        this.beamline = beamline;
        this.context = context;
        fft = new RealFft(context);
        this.source = Bunch.require(source, "tracking");
        Section section = chamber.crossSection()
                .orElseThrow(() -> BadInputException.inCase(
                        "chamber",
                        "The effect 'chamber-wake' needs a pipe of one cross-section.",
                        "Use a rectangular, elliptical, racetrack or polygon chamber, or the effect 'csr-1d'."));
        this.chamber = chamber;
        this.registry = registry;
        offsets = new OffsetMesh(section);
        double length =
                Math.min(beamline.finiteLength(), stretch().to()) - stretch().from();
        StepLimits.requireFewSteps(settings.steps().step(), length);
        tolerance = Math.min(LOOSEST, assembly.tolerance().orElse(1) / 3);
        this.source.particleCount().ifPresent(new ModelLimits(context)::enoughParticles);
    }

    /** For a bunch at one offset. {@code isCheck} doubles the stations. */
    private ChamberWakes.Table tabulate(
            PlanarStretch planar, OffsetMesh.Node node, double reach, double aim, boolean isCheck) {
        return solver(planar, node)
                .tabulate(planar.stations(ModelLimits.coreLength(source), isCheck ? 2 : 1), reach, aim, isCheck);
    }

    private ChamberWakes.Table tabulate(PipeResponse.Layout layout) {
        return solver(layout.stretch(), layout.node())
                .tabulate(Doubles.toArray(layout.stations()), layout.reach(), tolerance, layout.finer());
    }

    private ChamberWakes solver(PlanarStretch planar, OffsetMesh.Node node) {
        return registry.solver(
                settings.solver(), ChamberWakes.class, planar.beamline(), planar.pipe(chamber, offsets.point(node)));
    }

    /** The table has to reach as far as the bunch is long at its longest, and the band as it is at its shortest. */
    @Override
    public void check(Preview preview, boolean chosen) {
        PlanarStretch planar = PlanarStretch.of(beamline, preview.path(), stretch());
        List<Preview.Cell> cells = preview.cells(stretch().from(), stretch().to());
        DoubleSummaryStatistics lengths =
                cells.stream().mapToDouble(Preview.Cell::length).summaryStatistics();
        ChamberWakes.Table table = tabulate(planar, OffsetMesh.Node.ORBIT, 12 * lengths.getMax(), tolerance, false);
        table.require(BAND / lengths.getMax());
        if (chosen) {
            // The preview knows no wakes and may overstate the compression, which must not stop a user who has named
            // this effect.
            table.require(BAND / lengths.getMin());
        } else {
            StretchLimits.warnOfEarlierBends("chamber-wake", preview.path(), stretch(), context);
        }
        Set<OffsetMesh.Node> nodes = new HashSet<>();
        cells.forEach(cell ->
                nodes.addAll(offsets.weights(cell.x().mean(), cell.y().mean()).keySet()));
        tableWork = table.work(1.3 * BAND / lengths.getMin()) * nodes.size();
    }

    @Override
    public Set<String> forces() {
        return FORCES;
    }

    @Override
    public Stretch stretch() {
        return settings.stretch();
    }

    @Override
    public double work(int particles) {
        double steps =
                RadiationSteps.count(new Orbit(beamline), stretch(), ModelLimits.coreLength(source), settings.steps());
        return tableWork + steps * (2e-3 + 2e-8 * particles);
    }

    @Override
    public Action start(Pass pass) {
        return new Echoing(pass);
    }

    /** A rough result is the radiation in free space. */
    @Override
    public Optional<LinearResponse> linearResponse(Orbit path, int level) {
        LinearResponse plates = new CsrResponse(path, chamber, false, level);
        PipeResponse.Fields fields = new PipeResponse.Fields(
                layout -> rippleTables.computeIfAbsent(layout, this::tabulate),
                offsets,
                level > 0,
                settings.shortestWavelength());
        return Optional.of(
                level < 0
                        ? plates
                        : new PipeResponse(PlanarStretch.of(beamline, path, stretch()), fields, plates, context));
    }

    private final class Echoing implements Action {
        private final Pass pass;
        private final double aim;
        private final RadiationSteps steps;
        private final CsrValidity validity;
        private final PlanarStretch planar;

        /** In the order of their last use. */
        private final Map<OffsetMesh.Node, ChamberWakes.Table> tables = new LinkedHashMap<>(OFFSETS, 1, true);

        private double reach;

        /** Where the present step starts. */
        private double stepStart = Double.POSITIVE_INFINITY;

        /** The largest share of the charge that has been beyond the table's reach. */
        private double apart;

        private double shortest = Double.POSITIVE_INFINITY;
        private double longest;

        Echoing(Pass pass) {
            this.pass = pass;
            aim = pass.isCheck() ? tolerance / 4 : tolerance;
            planar = PlanarStretch.of(beamline, pass.path(), stretch());
            steps = new RadiationSteps(pass.path(), planar.beamline().finiteLength(), settings.steps());
            validity = new CsrValidity(
                    "chamber-wake", Shielding.about(chamber, pass.path()), CsrValidity.Walls.ALL, stretch(), context);
        }

        @Override
        public double nextJump(double s) {
            return pass.path().arc(s).end();
        }

        @Override
        public double longestStep(double s, BunchView bunch) {
            stepStart = s;
            return steps.longest(s, bunch);
        }

        /** A kick lies in the middle of its step, and a diagnostic asks at the start of one. */
        @Override
        public Kick kick(BunchView bunch) {
            BeamSize size = BeamSize.of(bunch, context).get();
            validity.watch(bunch, () -> size);
            shortest = Math.min(shortest, bunch.profile().core().rms());
            longest = Math.max(longest, bunch.profile().core().rms());
            fitReach(bunch.profile());

            Map<OffsetMesh.Node, Double> weights = offsets.weights(size.mean(0), size.mean(Math.PI / 2));
            List<LineCharge> clumps = bunch.profile().clumps();
            double[] bands = bands(clumps);
            double halfStep = Math.max(0, bunch.s() - stepStart);
            double middle = bunch.s() - planar.start();
            return LongitudinalKick.of(bunch, z -> {
                double[] sum = new double[z.length];
                weights.forEach((node, weight) -> {
                    for (int n = 0; n < clumps.size(); n++) {
                        double[] own = tableAt(node)
                                .meanRate(clumps.get(n), bands[n], middle - halfStep, middle + halfStep, z);
                        Arrays.setAll(sum, i -> sum[i] + weight * own[i]);
                    }
                });
                return sum;
            });
        }

        private void fitReach(ChargeProfile profile) {
            LineCharge core = profile.core();
            double limit = FARTHEST * span(List.of(core));
            List<LineCharge> near = profile.body().stream()
                    .filter(clump -> span(List.of(core, clump)) <= limit)
                    .toList();
            double needed = Math.max(span(near), span(List.of(core)));
            if (needed > reach || WASTEFUL * needed < reach) {
                reach = SPARE * needed;
                tables.clear();
            }
            Stream<LineCharge> beyond = profile.clumps().stream().filter(clump -> span(List.of(core, clump)) > reach);
            apart = Math.max(apart, beyond.mapToDouble(LineCharge::share).sum());
        }

        private ChamberWakes.Table tableAt(OffsetMesh.Node node) {
            if (tables.size() == OFFSETS && !tables.containsKey(node)) {
                tables.remove(tables.keySet().iterator().next());
            }
            return tables.computeIfAbsent(node, any -> tabulate(planar, node, reach, aim, pass.isCheck()));
        }

        /** A resistive or radiated field grows at most as √k. Each clump's band leaves out the share {@code aim} of the strongest such sum. */
        private double[] bands(List<LineCharge> clumps) {
            double[][] tails = new double[clumps.size()][];
            double[] steps = new double[clumps.size()];
            for (int n = 0; n < tails.length; n++) {
                double[] sizes = fft.magnitudes(clumps.get(n).density());
                steps[n] = Math.PI / (sizes.length * clumps.get(n).spacing());
                tails[n] = new double[sizes.length + 1];
                for (int j = sizes.length - 1; j >= 0; j--) {
                    tails[n][j] =
                            tails[n][j + 1] + sizes[j] * clumps.get(n).spacing() * Math.sqrt(j * steps[n]) * steps[n];
                }
            }
            double allowed = aim
                    * Arrays.stream(tails).mapToDouble(tail -> tail[0]).max().orElseThrow();
            double[] bands = new double[tails.length];
            for (int n = 0; n < bands.length; n++) {
                long kept =
                        Arrays.stream(tails[n]).filter(tail -> tail > allowed).count();
                bands[n] = kept * steps[n];
            }
            return bands;
        }

        @Override
        public void finish() {
            if (pass.isCheck()) {
                return;
            }
            validity.warn(beamline, source, pass, false);
            if (longest > COMPRESSED * shortest) {
                context.notice("The bunch's length changes by a factor of "
                        + String.format(Locale.ROOT, "%.3g", longest / shortest)
                        + " under 'chamber-wake', which takes the field of the present line density. Taking the density at emission gave 9 to 15% less"
                        + " mean loss at a factor of 2.5. No error bar covers this uncertainty of the model.");
            }
            if (apart > 0) {
                String message = String.format(
                        Locale.ROOT,
                        "Up to %.2g%% of the charge lies so far from the rest that 'chamber-wake' leaves out the field between the two.",
                        100 * apart);
                if (apart > tolerance) {
                    context.warn(message);
                } else {
                    context.notice(message);
                }
            }
        }

        /** The tables follow from the reach, and are computed again. */
        @Override
        public void transfer(Archive archive) {
            steps.transfer(archive);
            validity.transfer(archive);
            reach = archive.number(reach);
            stepStart = archive.number(stepStart);
            apart = archive.number(apart);
            shortest = archive.number(shortest);
            longest = archive.number(longest);
        }
    }

    /** From the first point of any of their grids to the last. */
    private static double span(List<LineCharge> clumps) {
        DoubleStream ends = clumps.stream().mapToDouble(clump -> clump.position(clump.points()));
        return ends.max().orElse(0)
                - clumps.stream().mapToDouble(LineCharge::origin).min().orElse(0);
    }
}
