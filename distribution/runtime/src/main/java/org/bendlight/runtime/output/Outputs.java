package org.bendlight.runtime.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Role;
import org.bendlight.api.Solver;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.checkpoint.CheckpointStore;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Part;
import org.bendlight.runtime.resources.CaseContext;

/** The writers of one run. They are attached to the solver before there is a folder to write into. */
public final class Outputs {
    private final List<Part> parts;
    private final List<ResultWriter> writers = new ArrayList<>();
    private final LateFolder folder = new LateFolder();
    private final DeferredWrites deferred;
    private final FinalBunch finalBunch;
    private final CaseContext context;
    private final int particles;

    /** {@code particles} is 0 for a rigid bunch. */
    public Outputs(
            List<Part> parts, Function<Part, Object> builder, Solver solver, int particles, CaseContext context) {
        this.parts = parts;
        this.particles = particles;
        this.context = context;
        deferred = new DeferredWrites(context);
        finalBunch = new FinalBunch(solver, deferred, particles);
        for (Part part : parts) {
            writers.add(part.call(() -> {
                ResultWriter writer = (ResultWriter) builder.apply(part);
                writer.attach(finalBunch.solverFor(writer), folder);
                return writer;
            }));
        }
    }

    /** The outputs that the case lists, and then the standard ones. */
    public static List<Part> listedIn(Catalog catalog, CaseNode root) {
        Map<Component, Part> writers = new LinkedHashMap<>();
        for (Part part : Part.allIn(catalog, root, Role.WRITER)) {
            if (writers.put(part.component(), part) != null) {
                throw BadInputException.inCase(
                        part.path(),
                        "The output '" + part.component().name() + "' is listed twice.",
                        "Keep one of the two.");
            }
        }
        catalog.in(Role.WRITER).stream()
                .filter(Component::isStandard)
                .forEach(component -> writers.putIfAbsent(component, Part.byDefault(component, Role.WRITER.section())));
        return List.copyOf(writers.values());
    }

    public List<Part> parts() {
        return parts;
    }

    public List<ResultWriter> writers() {
        return writers;
    }

    public DeferredWrites deferred() {
        return deferred;
    }

    /** The memory that the writers need on top of the solver's. */
    public double bytes() {
        return finalBunch.bytes();
    }

    /** Gives the writers the folder that they were promised. */
    public void open(OutputFolder target) {
        folder.open(target);
    }

    /** Lets the final bunch wait in the memory that the solver leaves. */
    public void fitBeside(Solver.Plan plan) {
        // The energy of a split field is a sum over all ranks, which the first cannot take alone for its copy.
        finalBunch.mayUse(context.resources().ranks().count() > 1 ? 0 : context.memory() - plan.bytes() - bytes());
    }

    /** What a run with these diagnostics reads and writes. */
    public Footprint footprint(List<String> diagnostics) {
        Set<String> own = new HashSet<>(CheckpointStore.NAMES);
        own.addAll(List.of(OutputFolder.SUMMARY, OutputFolder.FILLED_CASE));
        return Footprint.of(
                context.inputs(),
                parts.stream().map(Part::component).toList(),
                Stream.concat(diagnostics.stream(), particles > 0 ? Stream.of("bunch") : Stream.empty())
                        .toList(),
                own);
    }
}
