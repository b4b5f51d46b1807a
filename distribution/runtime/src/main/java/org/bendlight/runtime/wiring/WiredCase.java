package org.bendlight.runtime.wiring;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Resumable;
import org.bendlight.api.Role;
import org.bendlight.api.Solver;
import org.bendlight.api.settings.Dimension;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.checkpoint.CheckpointStore;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.output.Outputs;
import org.bendlight.runtime.physics.PhysicsSections;
import org.bendlight.runtime.plugins.Part;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.settings.Fineness;

/** A case that is put together and ready to run, with the ways in which it describes itself. */
public record WiredCase(
        CaseOutline outline,
        CaseScope scope,
        CaseContext context,
        Solver solver,
        List<Attached> diagnostics,
        Outputs outputs,
        Solver.Plan plan) {
    /** A diagnostic that is attached to the solver. */
    public record Attached(Part part, Diagnostic.Measurement measurement) {}

    public PhysicsSections physics() {
        return scope.physics;
    }

    public CheckpointStore checkpoints() {
        return scope.checkpoints;
    }

    /** The measurements and writers that have state for checkpoints. */
    public List<Resumable> resumables() {
        return Stream.concat(diagnostics.stream().map(Attached::measurement), outputs.writers().stream())
                .filter(Resumable.class::isInstance)
                .map(Resumable.class::cast)
                .toList();
    }

    /** The filled-in case without what a resumed run may change, and the checksums of its files. */
    public Identity identity() {
        return new Identity(Sections.decisive(filledCase()), context.checksums());
    }

    /** What the run reads and writes. */
    public Footprint footprint() {
        return outputs.footprint(
                diagnostics.stream().map(attached -> attached.part().name()).toList());
    }

    /** The keys that set a resolution, by their paths. */
    public Map<String, Fineness> resolution() {
        Map<String, Fineness> found = new TreeMap<>(Fineness.in("", outline.settings()));
        Stream.of(
                        List.of(outline.solver()),
                        scope.physics.sourcePart().stream().toList(),
                        scope.selector.parts(),
                        scope.registry.section().parts())
                .flatMap(Collection::stream)
                .forEach(part ->
                        found.putAll(Fineness.in(part.path() + ".", part.bound().settings())));
        return found;
    }

    /** Values that follow from the physics, and then the parts in use and the resolution, by label. */
    public Map<String, String> facts(boolean withBunch) {
        Map<String, String> facts = scope.physics.facts();
        if (withBunch) {
            facts.putAll(scope.physics.bunchFacts(outline.settings().space()));
        }
        facts.put(Role.SOLVER.section(), outline.solver().name());
        context.device().ifPresent(device -> facts.put("device", device.name()));
        facts.putAll(scope.selector.facts());
        scope.registry.section().facts(facts);
        facts.putAll(plan.facts());
        facts.put(
                "tolerance",
                plan.tolerance().isPresent()
                        ? Dimension.NONE.format(plan.tolerance().getAsDouble())
                        : "none; errors are not estimated");
        return facts;
    }

    /** The case with every default filled in. A tolerance that is not in force stays out, or it would come into force. */
    public String filledCase() {
        Map<String, Object> sections = new LinkedHashMap<>();
        Consumer<String> asTyped = key -> outline.root().child(key).ifPresent(node -> sections.put(key, node.plain()));
        sections.put(CaseFile.FORMAT_KEY, outline.settings().format());
        sections.put(Role.SOLVER.section(), outline.solver().filled());
        plan.tolerance().ifPresent(tolerance -> sections.put("tolerance", Double.toString(tolerance)));
        sections.putAll(outline.top().filled());
        scope.physics.fill(sections);
        scope.selector.fill(sections);
        scope.registry.section().fill(sections);
        asTyped.accept(Role.BACKEND.section());
        sections.put(
                Role.DIAGNOSTIC.section(),
                diagnostics.stream().map(attached -> attached.part().filled()).toList());
        sections.put(
                Role.WRITER.section(),
                outputs.parts().stream().map(Part::filled).toList());
        Stream.of(Sections.STUDY, Sections.OPTIMISE).forEach(asTyped);
        return YamlWriter.write(sections);
    }
}
