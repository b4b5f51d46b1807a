package org.bendlight.runtime.optimise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.result.Headline;
import org.bendlight.api.settings.Key;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.settings.Units;
import org.bendlight.runtime.variant.Factor;
import org.bendlight.runtime.variant.KeyTypes;
import org.bendlight.runtime.variant.Range;
import org.bendlight.runtime.variant.Trial;
import org.bendlight.runtime.variant.Variant;

/** The section {@code optimise}, read and checked. */
public final class Goal {
    static final int MOST_KNOBS = 30;

    /** The keys besides {@code vary} and {@code keep}. */
    public record Settings(
            @Key("the headline to make as small as can be") Optional<String> minimise,
            @Key("or the one to make as large as can be") Optional<String> maximise,

            @Key(value = "the most runs; --resume goes on if this is raised", byDefault = "200", min = 1, max = 10_000)
            int trials,

            @Key(
                    value = "how closely the best values are found, as a share of each range",
                    byDefault = "1e-3",
                    min = 1e-5,
                    max = 0.05)
            double precision) {
        public Settings {
            if (minimise.isPresent() == maximise.isPresent()) {
                throw BadInputException.atKey(
                        "",
                        "Exactly one of minimise and maximise is needed.",
                        "Name a headline of summary.json, as in minimise: final_emittance_x_m.");
            }
        }
    }

    /** The range in which a headline has to stay. An end that the case leaves out is infinite. */
    record Limit(Headline kind, double from, double to, String text) {
        /** What counts as a large miss. {@code kind} has the first trial's value. */
        double scale() {
            return DoubleStream.of(from, to)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .filter(size -> size > 0)
                    .max()
                    .orElse(Math.abs(kind.value()) > 0 ? Math.abs(kind.value()) : 1);
        }

        /** By how much a trial misses each end, over the scale. It is negative inside. */
        DoubleStream misses(Trial trial, double margin) {
            double value = trial.headline(kind).value();
            double inset = Math.min(margin, (to - from) / scale() / 4);
            return DoubleStream.of(from - value, value - to)
                    .filter(miss -> miss != Double.NEGATIVE_INFINITY)
                    .map(miss -> miss / scale() + inset);
        }
    }

    final Settings settings;

    /** Each knob turns one key, or several together, through their ranges. */
    final List<List<Range>> knobs = new ArrayList<>();

    /** Where each knob starts, from 0 to 1. */
    final double[] start;

    private final List<CaseNode> kept;

    Goal(CaseNode root, KeyTypes types) {
        CaseNode section = root.child(Sections.OPTIMISE)
                .orElseThrow(() -> root.fault(
                        "The case has no section 'optimise'.", "Add one; 'bendlight describe optimise' shows how."));
        settings = (Settings)
                Binder.bind(Settings.class, section, List.of("vary", "keep")).settings();
        List<CaseNode> entries = section.child("vary").map(CaseNode::items).orElse(List.of());
        if (entries.isEmpty() || entries.size() > MOST_KNOBS) {
            throw section.nearest("vary")
                    .fault(
                            entries.isEmpty() ? "Nothing varies." : "Too many keys vary.",
                            "Under 'vary', list up to " + MOST_KNOBS
                                    + " entries such as {key: source.chirp, from: -40 /m, to: -20 /m}.");
        }
        start = entries.stream()
                .mapToDouble(entry -> addKnob(entry, root, types))
                .toArray();
        if (keys().stream().distinct().count() < keys().size()) {
            throw section.nearest("vary").fault("A key varies twice.", "Give it one range.");
        }
        section.child("keep").filter(node -> node.kind() != CaseNode.Kind.MAP).ifPresent(node -> {
            throw node.fault(
                    "Headlines with ranges belong here, not " + node.shape() + ".",
                    "Write {final_peak_current_a: {from: 900 A, to: 1.1 kA}}.");
        });
        kept = section.child("keep").map(CaseNode::children).orElse(List.of());
        for (CaseNode range : kept) {
            Binder.requireKnown(range, List.of("from", "to"));
            if (range.isEmpty()) {
                throw range.fault("The range has no end.", "Give from, to, or both.");
            }
        }
    }

    /** Returns where the knob starts: at its key {@code start}, or at the case's own value if that is in the range, or in the middle. */
    private double addKnob(CaseNode entry, CaseNode root, KeyTypes types) {
        Binder.requireKnown(entry, List.of("key", "from", "to", Range.LOGARITHMIC, "start"));
        knobs.add(Range.read(entry, Factor.keys(entry), types));
        Range first = knobs.get(knobs.size() - 1).get(0);
        if (entry.child("start").isPresent()) {
            double share = first.share(first.parse(entry.nearest("start")));
            if (!(share >= 0 && share <= 1)) {
                throw entry.nearest("start").fault("The start is outside the range.", "Keep it between from and to.");
            }
            return share;
        }
        // The names under a lattice's key 'set' may hold dots.
        CaseNode near = root.nearest(first.key());
        return root.find(first.key())
                .or(() -> near.child(first.key().substring(near.path().length()).replaceFirst("^\\.", "")))
                .filter(node -> node.kind() == CaseNode.Kind.VALUE
                        && Units.value(node.text()).isPresent()
                        && Units.dimension(node.text()) == first.dimension())
                .map(node -> first.share(first.parse(node)))
                .filter(share -> share >= 0 && share <= 1)
                .orElse(0.5);
    }

    List<String> keys() {
        return knobs.stream().flatMap(List::stream).map(Range::key).toList();
    }

    /** The case's changes for a place of each knob. */
    Variant variant(double[] shares) {
        Map<String, CaseNode> changes = new LinkedHashMap<>();
        List<String> names = new ArrayList<>();
        for (int k = 0; k < shares.length; k++) {
            double share = Math.max(0, Math.min(1, shares[k]));
            knobs.get(k).forEach(range -> changes.put(range.key(), range.at(share)));
            names.add(knobs.get(k).get(0).key().replaceFirst("^.*\\.set\\.", "") + " "
                    + knobs.get(k).stream().map(range -> range.at(share).text()).collect(Collectors.joining(" & ")));
        }
        return new Variant(String.join(", ", names), List.of(), changes);
    }

    /** The headline that counts, as a first trial has it. */
    Headline objective(Trial first) {
        return first.require(
                CaseNode.fold(settings.minimise().or(settings::maximise).orElseThrow()),
                Sections.OPTIMISE + (settings.minimise().isPresent() ? ".minimise" : ".maximise"),
                "The case");
    }

    /** Only a trial tells the names and units of the headlines. */
    List<Limit> limits(Trial first) {
        List<Limit> limits = new ArrayList<>();
        for (CaseNode range : kept) {
            Headline kind = first.require(CaseNode.fold(range.name()), range.path(), "The case");
            double from = range.child("from").map(end -> inUnit(end, kind)).orElse(Double.NEGATIVE_INFINITY);
            double to = range.child("to").map(end -> inUnit(end, kind)).orElse(Double.POSITIVE_INFINITY);
            if (from >= to) {
                throw range.fault(
                        "The range has no width.", "Keep from below to. For one value, allow a percent on each side.");
            }
            limits.add(new Limit(kind, from, to, kind.name() + " " + YamlWriter.flow(range.plain())));
        }
        return limits;
    }

    private static double inUnit(CaseNode end, Headline kind) {
        try {
            return Units.parse(end.text(), kind.unit());
        } catch (BadInputException fault) {
            throw end.fault(fault.problem(), fault.remedy());
        }
    }
}
