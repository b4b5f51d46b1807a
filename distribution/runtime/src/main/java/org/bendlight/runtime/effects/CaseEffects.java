package org.bendlight.runtime.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.ChosenBy;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.api.tracking.Preview;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.physics.PhysicsSections;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Part;

/** The section {@code effects} of one case: a list, the word {@code lattice}, or without it the run's own choice. */
public final class CaseEffects {
    /** The word that stands for the effects which the lattice files switch on. */
    public static final String LATTICE = "lattice";

    private static final String EFFECTS = Role.EFFECT.section();

    /** A lattice's switches can make hundreds of stretches, which only the filled-in case lists. */
    private static final int MOST_ROWS = 60;

    private record Built(Part part, Effect effect) {}

    private final Catalog catalog;
    private final Optional<CaseNode> section;
    private final Function<Part, Object> builder;
    private final PhysicsSections physics;
    private Optional<List<Built>> effects = Optional.empty();

    public CaseEffects(Catalog catalog, CaseNode root, Function<Part, Object> builder, PhysicsSections physics) {
        this.catalog = catalog;
        this.builder = builder;
        this.physics = physics;
        section = root.child(EFFECTS);
    }

    private static CaseNode parse(String text) {
        return CaseNode.parse(text, EFFECTS, "a default");
    }

    private double length() {
        return physics.beamline().finiteLength();
    }

    private boolean followsLattice() {
        return section.map(CaseNode::items)
                .filter(items -> items.size() == 1
                        && items.get(0).kind() == CaseNode.Kind.VALUE
                        && items.get(0).text().equalsIgnoreCase(LATTICE))
                .isPresent();
    }

    /** Those of the case, or else these. */
    public List<Effect> named(String... defaults) {
        if (section.filter(node -> node.kind() == CaseNode.Kind.EMPTY).isPresent()) {
            throw BadInputException.inCase(
                    EFFECTS,
                    "This section has no value.",
                    "Remove it to let the run choose, or write effects: [] for none.");
        }
        CaseNode list = followsLattice()
                ? parse(EffectEntry.text(switched()))
                : section.orElseGet(() -> parse(Arrays.toString(defaults)));
        return settle(list.items().stream().map(this::build).toList());
    }

    private List<EffectEntry> switched() {
        return physics
                .switchedEffects()
                .orElseThrow(() -> BadInputException.inCase(
                        EFFECTS,
                        "The beamline has no lattice file with switches that the effects could follow.",
                        "Remove this section to let the run choose, or list the effects."))
                .stream()
                .filter(on -> on.to() > on.from())
                .map(on -> new EffectEntry(on.type(), on.keys(), on.from(), on.to()))
                .toList();
    }

    /** Those of the case, or else those that their criteria pick. */
    public List<Effect> namedOrChosen(
            Preview preview, Function<Class<? extends EffectCriteria>, EffectCriteria> factory) {
        if (section.isPresent()) {
            List<Effect> named = named();
            effects.orElseThrow().forEach(built -> check(built, preview, false));
            return named;
        }
        List<EffectCriteria.Need> needs = new ArrayList<>();
        List<EffectChoice.Candidate> candidates = new ArrayList<>();
        for (Component component : catalog.in(Role.EFFECT)) {
            ChosenBy chosenBy = component.type().getAnnotation(ChosenBy.class);
            if (chosenBy != null) {
                EffectCriteria criteria = factory.apply(chosenBy.value());
                needs.addAll(criteria.needs(preview));
                criteria.offers(preview)
                        .forEach(offer -> candidates.add(new EffectChoice.Candidate(component.name(), offer, true)));
            }
        }
        return settle(choose(needs, candidates, preview));
    }

    /** An effect that refuses to be built is out of reach there, and the choice is made again without it. */
    private List<Built> choose(
            List<EffectCriteria.Need> needs, List<EffectChoice.Candidate> candidates, Preview preview) {
        Map<EffectEntry, Built> ready = new HashMap<>();
        while (true) {
            EffectChoice choice = new EffectChoice(needs, candidates, length());
            List<EffectChoice.Pick> picks = choice.picks();
            for (EffectChoice.Pick pick : picks) {
                try {
                    ready.computeIfAbsent(pick.entry(), entry -> check(build(parse(entry.text())), preview, true));
                } catch (BadInputException fault) {
                    candidates.replaceAll(candidate -> candidate.equals(pick.candidate())
                            ? candidate.outOfReach(fault.problem() + " " + fault.remedy())
                            : candidate);
                }
            }
            List<EffectEntry> entries =
                    picks.stream().map(EffectChoice.Pick::entry).toList();
            if (ready.keySet().containsAll(entries)) {
                choice.gap().ifPresent(gap -> {
                    throw BadInputException.inCase(
                            EFFECTS, gap, "To run regardless, add effects: " + EffectEntry.text(entries));
                });
                return entries.stream()
                        .map(entry -> Objects.requireNonNull(ready.get(entry)))
                        .toList();
            }
        }
    }

    private Built build(CaseNode entry) {
        Part part = Part.named(catalog, Role.EFFECT, entry);
        return new Built(part, (Effect) builder.apply(part));
    }

    private static Built check(Built built, Preview preview, boolean chosen) {
        return built.part().call(() -> {
            built.effect().check(preview, chosen);
            return built;
        });
    }

    private List<Effect> settle(List<Built> all) {
        for (int i = 0; i < all.size(); i++) {
            double from = all.get(i).effect().stretch().from();
            if (from >= length() && from > 0) {
                throw BadInputException.inCase(
                        all.get(i).part().path() + ".from",
                        "The effect starts behind the beamline.",
                        "Keep from below " + Dimension.LENGTH.format(length()) + ".");
            }
            for (int j = 0; j < i; j++) {
                requireApart(all.get(j), all.get(i));
            }
        }
        effects = Optional.of(all);
        return all.stream().map(Built::effect).toList();
    }

    private static void requireApart(Built first, Built second) {
        Effect.Stretch one = first.effect().stretch();
        Effect.Stretch other = second.effect().stretch();
        if (Math.max(one.from(), other.from()) >= Math.min(one.to(), other.to())) {
            return;
        }
        for (String force : new TreeSet<>(first.effect().forces())) {
            if (second.effect().forces().contains(force)) {
                throw BadInputException.inCase(
                        second.part().path(),
                        "The effects '" + first.part().name() + "' and '"
                                + second.part().name() + "' count the " + force + " twice.",
                        "Remove one, or give each its own stretch with from and to.");
            }
        }
    }

    /** After the plan: refuses effects that the solver never asked for, and says where lattice files ask for others. */
    public List<String> remarks(String solver) {
        if (effects.isEmpty() && section.isPresent()) {
            throw BadInputException.unsupported(
                    EFFECTS, "Solver '" + solver + "' takes no effects.", "Remove this section.");
        }
        return effects.filter(any -> !followsLattice())
                .map(all -> physics.remarksOn(all.stream()
                        .flatMap(built -> built.effect().forces().stream())
                        .collect(Collectors.toSet())))
                .orElse(List.of());
    }

    /** The name of one that has been built here. */
    public String nameOf(Effect effect) {
        return effects.orElseThrow().stream()
                .filter(built -> built.effect().equals(effect))
                .findFirst()
                .orElseThrow()
                .part()
                .name();
    }

    public List<Part> parts() {
        return effects.orElse(List.of()).stream().map(Built::part).toList();
    }

    public void fill(Map<String, Object> sections) {
        if (effects.isPresent()) {
            sections.put(EFFECTS, parts().stream().map(Part::filled).toList());
        }
    }

    /** One fact for each stretch over which the same effects act. */
    public void facts(Map<String, String> facts) {
        effects.ifPresent(all -> {
            double[] cuts = DoubleStream.concat(
                            DoubleStream.of(0, length()),
                            all.stream()
                                    .map(built -> built.effect().stretch())
                                    .flatMapToDouble(stretch ->
                                            DoubleStream.of(stretch.from(), Math.min(length(), stretch.to()))))
                    .sorted()
                    .distinct()
                    .toArray();
            if (cuts.length <= 2 || cuts.length > MOST_ROWS) {
                facts.put(
                        EFFECTS,
                        names(all.stream())
                                + (cuts.length <= 2
                                        ? ""
                                        : ", on " + all.size() + " stretches that the filled-in case lists"));
                return;
            }
            for (int n = 1; n < cuts.length; n++) {
                double s = (cuts[n - 1] + cuts[n]) / 2;
                facts.put(
                        EFFECTS + " " + Dimension.LENGTH.format(cuts[n - 1]) + " to "
                                + Dimension.LENGTH.format(cuts[n]),
                        names(all.stream()
                                .filter(built -> built.effect().stretch().from() < s
                                        && s < built.effect().stretch().to())));
            }
        });
    }

    private static String names(Stream<Built> acting) {
        String names =
                acting.map(built -> built.part().name()).distinct().sorted().collect(Collectors.joining(", "));
        return names.isEmpty() ? "none" : names;
    }
}
