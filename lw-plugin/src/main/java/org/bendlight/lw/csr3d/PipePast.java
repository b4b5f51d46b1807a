package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.SLOPE;
import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.capability.ChamberPotentials.FarPast;
import org.bendlight.api.capability.ChamberPotentials.Field;
import org.bendlight.api.capability.ChamberPotentials.Reading;
import org.bendlight.api.tracking.CanonicalAction.Step;
import org.bendlight.lw.csr3d.EchoWindow.Stage;

/**
 * The far past of the bunch in its pipe, during one pass. It keeps the bunch's legs, from which the field solver's state follows. So a field that
 * needs more modes or wavenumbers than was foretold, or that of a resumed run, is found by going through them again.
 */
final class PipePast implements Resumable {
    /** In a step, the bunch moves sideways by at most this share of its distance from the walls, which the finest echoes ask for. */
    private static final double SIDEWAYS = 0.06;

    /** The derivative along s is a difference over this share of a leg. */
    private static final double DIFFERENCE = 1e-5;

    /** One range of wavenumbers, with its fields for the present leg's kicks. */
    private record Range(FarPast field, List<Field> kicks) {}

    private final BendPlane plane;
    private final EchoWindow window;
    private final PipeLayout layout;
    private final List<BunchLeg> legs = new ArrayList<>();
    private final List<Range> ranges = new ArrayList<>();

    /** How many kicks of the present leg have been given. */
    private int kicks;

    PipePast(PipePlan plan, double refinement, RunContext context) {
        window = plan.window();
        plane = window.plane();
        layout = new PipeLayout(plan, refinement, context);
    }

    boolean hasBegun() {
        return !legs.isEmpty();
    }

    /** The wavenumber up to which the field is computed. */
    double band() {
        return layout.band();
    }

    private BunchLeg present() {
        return legs.get(legs.size() - 1);
    }

    /** A bunch with long tails counts as a Gaussian that reaches as far. */
    private Stage stage(Envelope start, DensityMesh mesh, double from, double to) {
        Envelope middle = start.at(plane, (from + to) / 2).envelope();
        double tails = Math.max(1, (mesh.box().highA() - mesh.box().lowA()) / PipePlan.EXTENT);
        return new Stage(
                from,
                to,
                tails * middle.length(),
                middle.gamma(),
                middle.mean()[X],
                middle.rms(X),
                middle.mean()[Y],
                middle.rms(Y));
    }

    /** Begins with one T of the straight before the stretch. */
    void begin(History.Entry bunch, double detail) {
        double s = bunch.s();
        double first = window.of(stage(bunch.envelope(), bunch.mesh(), s, s));
        double frame = bunch.envelope().at(plane, s - first).envelope().delay();
        enter(
                bunch.envelope(),
                bunch,
                bunch.charge(),
                s - first,
                new Step(s, Double.NEGATIVE_INFINITY),
                0,
                frame,
                detail);
        kicks = 2;
    }

    double longestStep(Envelope bunch) {
        return SIDEWAYS * layout.clearance() / Math.hypot(bunch.rms(SLOPE), bunch.mean()[SLOPE]);
    }

    /** Goes on to the step from where the bunch is. */
    void step(Envelope bunch, History.Entry shape, double charge, Step step, double detail) {
        enter(
                bunch,
                shape,
                charge,
                bunch.s(),
                step,
                present().ageAt(bunch.s()),
                present().frameAt(bunch.s()),
                detail);
    }

    private void enter(
            Envelope bunch,
            History.Entry shape,
            double charge,
            double from,
            Step step,
            double age,
            double frame,
            double detail) {
        Stage stage = stage(bunch, shape.mesh(), from, step.end());
        double chosen = window.of(stage);
        PipePlan.objection(stage, chosen, 2).ifPresent(reason -> {
            throw new RunFailedException(
                    reason + " Give the effect 'csr-3d' side-walls: false there, or use 'chamber-wake'.");
        });
        if (!layout.fit(stage, bunch.at(plane, step.end()).envelope().length(), detail)) {
            ranges.clear();
        }
        legs.add(new BunchLeg(plane, bunch, shape, charge, from, step, chosen, age, frame));
        kicks = 0;

        ranges.replaceAll(range -> new Range(
                range.field(), range.field().enter(present(), present().kicks())));
        catchUp();
    }

    /** Takes the ranges that are new through all legs. */
    private void catchUp() {
        while (ranges.size() < layout.ranges()) {
            FarPast field = layout.field(ranges.size());
            legs.subList(0, legs.size() - 1).forEach(leg -> field.enter(leg, List.of()));
            ranges.add(new Range(field, field.enter(present(), present().kicks())));
        }
    }

    private double age(double s) {
        int found = Collections.binarySearch(Lists.transform(legs, BunchLeg::from), s);
        return legs.get(Math.max(0, found < 0 ? -found - 2 : found)).ageAt(s);
    }

    private FarField field(double s, List<FarField.Term> terms) {
        return new FarField(terms, band(), present().frameAt(s), this::age);
    }

    /** For each reading, its terms from all ranges. */
    private List<List<FarField.Term>> read(double s, Reading... readings) {
        catchUp();
        List<List<Field>> found = ranges.stream()
                .map(range -> range.field().look(s, List.of(readings)))
                .toList();
        return IntStream.range(0, readings.length)
                .mapToObj(n -> found.stream()
                        .map(fields -> new FarField.Term(1, fields.get(n)))
                        .toList())
                .toList();
    }

    /** The field for the next kick of the step. */
    FarField kick(double s) {
        catchUp();
        int which = kicks++;
        return field(
                s,
                ranges.stream()
                        .map(range -> new FarField.Term(1, range.kicks().get(which)))
                        .toList());
    }

    /**
     * The field at a position within the step.
     *
     * @param missed its integral up to there, less what the kicks have given, and less the present field over the length that they still owe
     */
    record Look(FarField present, Optional<FarField> missed) {}

    Look look(double s) {
        BunchLeg leg = present();
        Reading present = new Reading(1, 0, 0, leg.height(s));
        if (kicks == 2 && s > leg.to() - BendPlane.SAME_PLACE) {
            return new Look(field(s, read(s, present).get(0)), Optional.empty());
        }
        double owed = s
                - leg.from()
                - IntStream.range(0, kicks).mapToDouble(leg::kickLength).sum();
        List<List<FarField.Term>> found = read(s, present, new Reading(-owed, s - leg.from(), 0, present.witnesses()));
        List<FarField.Term> missed = new ArrayList<>(found.get(1));
        for (Range range : ranges) {
            IntStream.range(0, kicks)
                    .forEach(n -> missed.add(
                            new FarField.Term(-leg.kickLength(n), range.kicks().get(n))));
        }
        return new Look(field(s, found.get(0)), Optional.of(field(s, missed)));
    }

    /** The fields at s and at some distances before it, as they follow from the derivative at s. */
    List<FarField> before(double s, double... distances) {
        BunchLeg leg = present();
        double tiny = DIFFERENCE * (leg.to() - leg.from());
        List<FarField.Term> now = read(s, new Reading(1, 0, 0, leg.height(s))).get(0);
        List<FarField.Term> earlier =
                read(s - tiny, new Reading(1, 0, 0, leg.height(s - tiny))).get(0);
        List<FarField> fields = new ArrayList<>();
        for (double back : distances) {
            List<FarField.Term> terms = new ArrayList<>();
            now.forEach(term -> terms.add(new FarField.Term(1 - back / tiny, term.field())));
            earlier.forEach(term -> terms.add(new FarField.Term(back / tiny, term.field())));
            fields.add(field(s - back, terms));
        }
        return fields;
    }

    @Override
    public void transfer(Archive archive) {
        int count = archive.count(legs.size());
        if (archive.isLoading()) {
            ranges.clear();
            legs.clear();
            legs.addAll(Collections.nCopies(count, BunchLeg.blank(plane)));
        }
        legs.replaceAll(leg -> leg.transfer(archive));
        kicks = archive.count(kicks);
        layout.transfer(archive);
    }
}
