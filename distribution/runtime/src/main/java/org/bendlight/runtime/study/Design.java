package org.bendlight.runtime.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.scan.VariedPhysics;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.settings.Spelling;
import org.bendlight.runtime.variant.Factor;
import org.bendlight.runtime.variant.KeyTypes;
import org.bendlight.runtime.variant.Variant;

/** The section {@code study}, read and checked. */
public final class Design {
    /** The keys besides {@code vary} and {@code reference}. */
    public record Settings(
            @Key("the table to compare; by default the first")
            Optional<String> table,

            @Key("its columns to compare; by default those of its first plot")
            Optional<List<String>> columns,

            @Key("the headline to show and extrapolate; by default the peak of those columns")
            Optional<String> headline,

            @Key("the varied key whose series give the order; by default the last that sets a resolution")
            Optional<String> series,

            @Key(
                    value =
                            "the most time spent on warming up before a variant is timed; a scan is timed only if this is given",
                    unit = Dimension.TIME,
                    byDefault = "3 s",
                    min = 0)
            double warmUp) {}

    final Settings settings;
    final boolean asksForTiming;
    private final boolean namesReference;
    final List<Factor> factors;
    final StudyReference reference;
    final List<Variant> variants = new ArrayList<>();

    Design(CaseNode root, KeyTypes types) {
        CaseNode study = root.child(Sections.STUDY)
                .orElseThrow(
                        () -> root.fault(
                                "The case has no section 'study'.",
                                "Add one, as in study: {vary: [{key: stepper.type, values: [rk4, pade]}]}, or use 'bendlight run'."));
        settings = (Settings)
                Binder.bind(Settings.class, study, List.of("vary", "reference")).settings();
        asksForTiming = study.child("warm-up").isPresent();
        factors = study.child("vary").map(CaseNode::items).orElse(List.of()).stream()
                .map(entry -> Factor.read(entry, types))
                .toList();
        double count =
                factors.stream().mapToDouble(factor -> factor.choices().size()).reduce(1, (a, b) -> a * b);
        if (factors.isEmpty() || count > Factor.MOST_VARIANTS) {
            throw study.nearest("vary")
                    .fault(
                            factors.isEmpty()
                                    ? "Nothing varies."
                                    : "This makes " + Dimension.NONE.format(count) + " variants.",
                            "Under 'vary', list entries such as {key: stepper.type, values: [rk4, pade]}, for at most "
                                    + Factor.MOST_VARIANTS + " combinations.");
        }
        if (keys().stream().distinct().count() < keys().size()) {
            throw study.nearest("vary").fault("A key varies twice.", "List all of its values in one entry.");
        }
        settings.series()
                .filter(key -> !keys().contains(CaseFile.path(key).orElse("")))
                .ifPresent(key -> {
                    throw study.nearest("series")
                            .fault("'" + key + "' does not vary.", Spelling.remedy(key, "varied keys", keys()));
                });
        namesReference = study.child("reference").isPresent();
        reference = study.child("reference")
                .map(node -> StudyReference.read(node, factors, types.catalog()))
                .orElse(new StudyReference.Finest());
        reference.extraRun().ifPresent(variants::add);
        variants.addAll(Variant.all(factors));
    }

    /** Whether there is nothing to compare: the study names no reference, and each of its variants has physics of its own. */
    boolean isScan(VariedPhysics physics) {
        return !namesReference && physics.differsInEach(variants);
    }

    List<String> keys() {
        return factors.stream().flatMap(factor -> factor.keys().stream()).toList();
    }
}
