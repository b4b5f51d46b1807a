package org.bendlight.runtime.wiring;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.Component;
import org.bendlight.api.Registry;
import org.bendlight.api.Role;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.result.Column;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Inspection;

/** The runtime's side of {@link Registry}, for one case. */
final class CaseRegistry implements Registry {
    private static final String EFFECTS = Role.EFFECT.section();

    private final Catalog catalog;
    private final CaseNode root;
    private final Function<Part, Object> builder;
    private final PhysicsSections physics;
    private final RunContext context;

    /** The cavities of a linac all name the same few tables. */
    private final Map<Map.Entry<Path, List<String>>, List<Column>> tables = new HashMap<>();

    private final Set<String> forces = new HashSet<>();
    private Optional<List<Part>> effectParts = Optional.empty();

    /** While a solver is built for an effect, these stand in for the case's. */
    private Optional<Beamline> lentBeamline = Optional.empty();

    private Optional<Chamber> lentChamber = Optional.empty();

    CaseRegistry(
            Catalog catalog,
            CaseNode root,
            Function<Part, Object> builder,
            PhysicsSections physics,
            RunContext context) {
        this.context = context;
        this.catalog = catalog;
        this.root = root;
        this.builder = builder;
        this.physics = physics;
    }

    @Override
    public List<Element> elements(String entry) {
        Part part = Part.named(catalog, Role.ELEMENT, CaseNode.parse(entry, Role.ELEMENT.section(), "an entry"));
        return part.call(((BeamlineEntry) builder.apply(part))::elements);
    }

    @Override
    public List<Column> columns(Path file, List<String> names) {
        context.dependsOn(file);
        return tables.computeIfAbsent(Map.entry(file, names), key -> Inspection.columns(catalog, file, names));
    }

    /** What a component that is being built gets. */
    Beamline beamline() {
        return lentBeamline.orElseGet(physics::beamline);
    }

    Chamber chamber() {
        return lentChamber.orElseGet(physics::chamber);
    }

    @Override
    public <C> C solver(String name, Class<C> capability, Beamline beamline, Chamber chamber) {
        String key = Role.SOLVER.section();
        String remedy = catalog.in(Role.SOLVER).stream()
                .filter(solver -> capability.isAssignableFrom(solver.type()))
                .map(Component::name)
                .collect(Collectors.joining(", ", "Solvers that give what this effect needs: ", "."));
        Component component = catalog.find(Role.SOLVER, name)
                .orElseThrow(() -> BadInputException.atKey(key, "There is no solver '" + name + "'.", remedy));
        lentBeamline = Optional.of(beamline);
        lentChamber = Optional.of(chamber);
        try {
            return ((Solver) builder.apply(Part.byDefault(component, EFFECTS)))
                    .offer(capability)
                    .orElseThrow(() -> BadInputException.unsupported(
                            key, "Solver '" + name + "' lacks the capability " + capability.getSimpleName() + ".", ""));
        } catch (BadInputException fault) {
            throw fault.isUnsupported() ? BadInputException.atKey(key, fault.problem(), remedy) : fault;
        } finally {
            lentBeamline = Optional.empty();
            lentChamber = Optional.empty();
        }
    }

    @Override
    public String entryOf(int element) {
        return physics.entryOf(element);
    }

    @Override
    public List<Effect> effects(String... defaults) {
        CaseNode section =
                root.child(EFFECTS).orElseGet(() -> CaseNode.parse(Arrays.toString(defaults), EFFECTS, "a default"));
        List<Part> parts = section.items().stream()
                .map(item -> Part.named(catalog, Role.EFFECT, item))
                .toList();
        List<Effect> effects =
                parts.stream().map(part -> (Effect) builder.apply(part)).toList();
        double length = physics.beamline().finiteLength();
        for (int i = 0; i < effects.size(); i++) {
            if (effects.get(i).stretch().from() >= length
                    && effects.get(i).stretch().from() > 0) {
                throw BadInputException.inCase(
                        parts.get(i).path() + ".from",
                        "The effect starts behind the beamline.",
                        "Keep from below " + Dimension.LENGTH.format(length) + ".");
            }
            for (int j = 0; j < i; j++) {
                requireApart(parts.get(j), effects.get(j), parts.get(i), effects.get(i));
            }
            forces.addAll(effects.get(i).forces());
        }
        effectParts = Optional.of(parts);
        return effects;
    }

    private static void requireApart(Part firstPart, Effect first, Part secondPart, Effect second) {
        boolean overlap = Math.max(first.stretch().from(), second.stretch().from())
                < Math.min(first.stretch().to(), second.stretch().to());
        for (String force : new TreeSet<>(first.forces())) {
            if (overlap && second.forces().contains(force)) {
                throw BadInputException.inCase(
                        secondPart.path(),
                        "The effects '" + firstPart.component().name() + "' and '"
                                + secondPart.component().name() + "' count the " + force + " twice.",
                        "Remove one, or give each its own stretch with from and to.");
            }
        }
    }

    /** After the plan: refuses effects that the solver never asked for, and compares the others with what lattice files ask for. */
    void settle(String solver) {
        if (effectParts.isPresent()) {
            physics.remarksOn(forces).forEach(context::notice);
        } else if (root.child(EFFECTS).isPresent()) {
            throw BadInputException.unsupported(
                    EFFECTS, "Solver '" + solver + "' takes no effects.", "Remove this section.");
        }
    }

    List<Part> effectParts() {
        return effectParts.orElse(List.of());
    }

    void fill(Map<String, Object> sections) {
        effectParts.ifPresent(
                parts -> sections.put(EFFECTS, parts.stream().map(Part::filled).toList()));
    }

    void facts(Map<String, String> facts) {
        effectParts.ifPresent(parts -> facts.put(
                EFFECTS,
                parts.isEmpty()
                        ? "none"
                        : parts.stream().map(part -> part.component().name()).collect(Collectors.joining(", "))));
    }
}
