package org.bendlight.runtime.wiring;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.api.tracking.Preview;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.effects.CaseEffects;
import org.bendlight.runtime.physics.PhysicsSections;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Inspection;
import org.bendlight.runtime.plugins.Part;

/** The runtime's side of {@link Registry}, for one case. */
final class CaseRegistry implements Registry {
    private static final String EFFECTS = Role.EFFECT.section();

    private final Catalog catalog;

    private final Function<Part, Object> builder;
    private final PhysicsSections physics;
    private final RunContext context;

    /** The cavities of a linac all name the same few tables. */
    private final Map<Map.Entry<Path, List<String>>, List<Column>> tables = new HashMap<>();

    private final CaseEffects effects;
    private final Function<Class<? extends EffectCriteria>, EffectCriteria> criteria;

    /** While a solver is built for an effect, these stand in for the case's. */
    private Optional<Beamline> lentBeamline = Optional.empty();

    private Optional<Chamber> lentChamber = Optional.empty();

    CaseRegistry(
            Catalog catalog,
            CaseNode root,
            Function<Part, Object> builder,
            Function<Class<? extends EffectCriteria>, EffectCriteria> criteria,
            PhysicsSections physics,
            RunContext context) {
        this.criteria = criteria;
        this.context = context;
        this.catalog = catalog;
        effects = new CaseEffects(catalog, root, builder, physics);
        this.builder = builder;
        this.physics = physics;
    }

    @Override
    public List<Element> elements(String type, Map<String, ?> keys) {
        Map<String, Object> entry = new HashMap<>(keys);
        entry.put(CaseNode.TYPE, type);
        Part part = Part.named(catalog, Role.ELEMENT, CaseNode.of(entry, Role.ELEMENT.section(), "an entry"));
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
    public String nameOf(Effect effect) {
        return section().nameOf(effect);
    }

    @Override
    public String entryOf(int element) {
        return physics.entryOf(element);
    }

    @Override
    public List<Effect> effects(String... defaults) {
        return effects.named(defaults);
    }

    @Override
    public List<Effect> effects(Preview preview) {
        return effects.namedOrChosen(preview, criteria);
    }

    CaseEffects section() {
        return effects;
    }
}
