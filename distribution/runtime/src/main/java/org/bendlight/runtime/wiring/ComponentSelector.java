package org.bendlight.runtime.wiring;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Role;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.model.RunLength;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Part;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.settings.KeyDescription;

/** Hands a solver the parts that it asks for, and explains a misfit with the parts that would do. */
final class ComponentSelector implements Assembly {

    private static final String DURATION = "duration";

    private final Catalog catalog;
    private final CaseNode root;
    private final Function<Part, Object> builder;
    private final String solver;
    private final OptionalDouble tolerance;
    private final Optional<RunLength> runLength;
    private final Set<String> offered = new LinkedHashSet<>();
    private final Map<String, Part> picked = new LinkedHashMap<>();

    ComponentSelector(CaseOutline outline, Function<Part, Object> builder) {
        this.builder = builder;
        catalog = outline.catalog();
        root = outline.root();
        solver = outline.solver().name();
        tolerance = outline.settings().tolerance().stream()
                .mapToDouble(Double::doubleValue)
                .findFirst();
        runLength = outline.settings().runLength();
    }

    @Override
    public OptionalDouble tolerance() {
        return tolerance;
    }

    @Override
    public TimeStepper<?> stepper(Set<Class<? extends Evolution>> capabilities, String... defaults) {
        String key = Role.STEPPER.section();
        Consumer<Object> check = part -> {
            Class<?> needs = ((TimeStepper<?>) part).needs();
            if (capabilities.stream().noneMatch(needs::isAssignableFrom)) {
                throw BadInputException.unsupported(
                        key,
                        "It needs the capability " + needs.getSimpleName() + ", which solver '" + solver
                                + "' lacks with this discretization.",
                        "");
            }
        };
        return (TimeStepper<?>) pick(key, Role.STEPPER, check, defaults);
    }

    @Override
    public <T> T pick(String key, Class<T> kind, Consumer<? super T> check, String... defaults) {
        Consumer<Object> typedCheck = part -> {
            if (!kind.isInstance(part)) {
                throw BadInputException.unsupported(key, "Solver '" + solver + "' cannot use it.", "");
            }
            check.accept(kind.cast(part));
        };
        return kind.cast(pick(key, Role.of(kind), typedCheck, defaults));
    }

    @Override
    public boolean names(String key) {
        offered.add(key);
        return root.find(key).isPresent();
    }

    @Override
    public Optional<RunLength> runLength() {
        offered.add(DURATION);
        return runLength;
    }

    @Override
    public Diagnostic<?> diagnostic(String text) {
        return (Diagnostic<?>) builder.apply(
                Part.named(catalog, Role.DIAGNOSTIC, CaseNode.parse(text, Role.WRITER.section(), "an output")));
    }

    private Object pick(String key, Role role, Consumer<Object> check, String... defaults) {
        CaseNode section = root.find(key)
                .orElseGet(() -> CaseNode.parse("{}", key, "a default"))
                .asSection();
        if (section.child(CaseNode.TYPE).isEmpty()) {
            return firstThatFits(section, role, check, defaults);
        }
        Part part = Part.named(catalog, role, section);
        try {
            return accept(part, check);
        } catch (BadInputException fault) {
            if (!fault.isUnsupported()) {
                throw fault;
            }
            List<String> others = fitting(role, key, check);
            if (others.isEmpty()) {
                throw fault;
            }
            throw section.nearest(CaseNode.TYPE)
                    .fault(
                            "The " + role.noun() + " '" + part.name() + "' does not fit this case. " + fault.problem(),
                            (fault.remedy() + " These fit: " + String.join(", ", others) + ".").strip());
        }
    }

    /** Tries the defaults, then the rest. Keys without a type go to the first component that has them all. */
    private Object firstThatFits(CaseNode section, Role role, Consumer<Object> check, String... defaults) {
        List<Component> candidates = Stream.concat(
                        Arrays.stream(defaults).flatMap(name -> catalog.find(role, name).stream()),
                        catalog.in(role).stream())
                .distinct()
                .toList();
        BadInputException first = null;
        for (Component component : candidates) {
            List<String> keys = keysOf(component);
            if (!section.children().stream().allMatch(child -> keys.contains(CaseNode.fold(child.name())))) {
                continue;
            }
            try {
                return accept(Part.of(component, section), check);
            } catch (BadInputException fault) {
                if (!fault.isUnsupported()) {
                    throw fault;
                }
                first = first == null ? fault : first;
            }
        }
        if (first != null) {
            throw first;
        }
        Binder.requireKnown(
                section,
                Stream.concat(Stream.of(CaseNode.TYPE), candidates.stream().flatMap(c -> keysOf(c).stream()))
                        .distinct()
                        .toList());
        throw section.fault(
                "No " + role.noun() + " has all of these keys.", "Add 'type'; 'bendlight list' shows the choices.");
    }

    private static List<String> keysOf(Component component) {
        return KeyDescription.of(component.settings()).stream()
                .map(KeyDescription::name)
                .toList();
    }

    private Object accept(Part part, Consumer<Object> check) {
        Object built = checked(part, check);
        picked.put(part.path(), part);
        return built;
    }

    private Object checked(Part part, Consumer<Object> check) {
        return part.call(() -> {
            Object built = builder.apply(part);
            check.accept(built);
            return built;
        });
    }

    private List<String> fitting(Role role, String key, Consumer<Object> check) {
        return Wiring.namesThatWork(catalog.in(role), component -> checked(Part.byDefault(component, key), check));
    }

    /** Refuses a section that the solver did not ask for. */
    void requireAllUsed() {
        if (runLength.isPresent() && !offered.contains(DURATION)) {
            throw BadInputException.inCase(
                    runLength.get() instanceof RunLength.Steps ? "steps" : DURATION,
                    "Solver '" + solver + "' runs to the end of the beamline.",
                    "Remove this key.");
        }
        for (Role role : Wiring.PICKED) {
            root.child(role.section())
                    .filter(node -> !picked.containsKey(node.path()))
                    .ifPresent(node -> {
                        List<String> keys = Stream.concat(picked.keySet().stream(), offered.stream())
                                .distinct()
                                .filter(path -> path.startsWith(node.path() + "."))
                                .map(path -> path.substring(node.path().length() + 1))
                                .toList();
                        if (keys.isEmpty()) {
                            throw node.fault(
                                    "Solver '" + solver + "' has no " + role.noun() + " in this case.",
                                    "Remove this section.");
                        }
                        Binder.requireKnown(node, keys);
                    });
        }
    }

    void fill(Map<String, Object> sections) {
        for (Role role : Wiring.PICKED) {
            Map<String, Object> named = new LinkedHashMap<>();
            picked.forEach((path, part) -> {
                if (path.equals(role.section())) {
                    sections.put(path, part.filled());
                } else if (part.component().role() == role) {
                    named.put(path.substring(role.section().length() + 1), part.filled());
                    sections.put(role.section(), named);
                }
            });
        }
    }

    Collection<Part> parts() {
        return picked.values();
    }

    /** The names of the parts, by their keys. */
    Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        picked.forEach((path, part) -> facts.put(path, part.name()));
        return facts;
    }
}
