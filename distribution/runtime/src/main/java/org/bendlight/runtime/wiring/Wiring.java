package org.bendlight.runtime.wiring;

import com.google.inject.TypeLiteral;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bendlight.api.AnyElementSolver;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Component;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Registry;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Resumable;
import org.bendlight.api.Role;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.checkpoint.CheckpointStore;
import org.bendlight.runtime.output.DeferredWrites;
import org.bendlight.runtime.output.FinalBunch;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.output.LateFolder;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.physics.BunchFacts;
import org.bendlight.runtime.physics.CaseAxes;
import org.bendlight.runtime.physics.PhysicsSections;
import org.bendlight.runtime.physics.Substitutes;
import org.bendlight.runtime.plugins.Backends;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.ComponentFactory;
import org.bendlight.runtime.plugins.Part;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.settings.Fineness;
import org.bendlight.runtime.settings.Spelling;

/** A case put together and ready to run. Building one does all the checking, and none of the work. */
public final class Wiring {
    /** The roles that a solver picks, rather than gets. Without a type, they take the first default that has the keys. */
    public static final List<Role> PICKED = List.of(
            Role.DISCRETIZATION,
            Role.STEPPER,
            Role.BOUNDARY,
            Role.INITIAL_FIELD,
            Role.PUSHER,
            Role.DEPOSITION,
            Role.PARTICLE_LAYOUT);

    /** A diagnostic that is attached to the solver. */
    public record Attached(String name, Diagnostic.Measurement measurement) {}

    private final CaseNode root;
    private final CaseContext context;
    private final Binder.Bound settings;
    private final PhysicsSections physics;
    private final ComponentSelector selector;
    private final CaseRegistry registry;
    private final ComponentFactory factory;
    private final Part solverPart;
    private final List<Part> diagnosticParts;
    private final List<Part> writerParts;
    private final Solver solver;
    private final List<Attached> diagnostics;
    private final List<ResultWriter> writers;
    private final Solver.Plan plan;
    private final CheckpointStore checkpointStore;
    private final DeferredWrites deferredWrites;
    private final FinalBunch finalBunch;
    private final Optional<String> device;
    private final LateFolder folder = new LateFolder();

    private Wiring(Catalog catalog, CaseNode root, Binder.Bound settings, Part solverPart, CaseContext context) {
        this.root = root;
        this.context = context;
        this.settings = settings;
        this.solverPart = solverPart;
        device = context.device().map(Device::name);
        physics = new PhysicsSections(catalog, root, this::build, this::adapted);
        registry = new CaseRegistry(catalog, root, this::build, this::criteria, physics, context);
        diagnosticParts = Part.allIn(catalog, root, Role.DIAGNOSTIC);
        writerParts = writers(catalog, root);
        TopSettings top = (TopSettings) settings.settings();
        OptionalDouble tolerance =
                top.tolerance().stream().mapToDouble(Double::doubleValue).findFirst();
        selector = new ComponentSelector(
                catalog, root, this::build, solverPart.component().name(), tolerance, top.runLength());
        Space space = top.dimensions() == 2 ? Space.TWO_D : Space.THREE_D;
        checkpointStore = new CheckpointStore(context);
        factory = new ComponentFactory(binder -> {
            binder.bind(Checkpoints.class).toProvider(checkpointStore::lend);
            binder.bind(Space.class).toInstance(space);
            binder.bind(RunContext.class).toInstance(context);
            binder.bind(Assembly.class).toInstance(selector);
            binder.bind(Registry.class).toInstance(registry);
            binder.bind(new TypeLiteral<Optional<Source>>() {}).toProvider(physics::source);
            binder.bind(Beamline.class).toProvider(registry::beamline);
            binder.bind(Chamber.class).toProvider(registry::chamber);
        });
        physics.validate();
        if (diagnosticParts.isEmpty()) {
            throw BadInputException.inCase(
                    Role.DIAGNOSTIC.section(),
                    "The case asks for no results.",
                    "List at least one diagnostic; 'bendlight list' shows them.");
        }
        solver = (Solver) build(solverPart);
        if (!solver.worksIn(space)) {
            throw BadInputException.unsupported(
                    "dimensions",
                    "Solver '" + solverPart.component().name() + "' does not work in this number of dimensions.",
                    "");
        }
        if (context.device().isPresent() && !solver.runsOnDevice()) {
            throw BadInputException.noKernel(
                    Role.BACKEND.section(), "Solver '" + solverPart.component().name() + "'");
        }
        diagnostics = diagnosticParts.stream()
                .map(part -> new Attached(
                        part.component().name(), part.call(() -> attach(part, (Diagnostic<?>) build(part)))))
                .toList();
        deferredWrites = new DeferredWrites(context);
        finalBunch = new FinalBunch(solver, deferredWrites, particles());
        writers = writerParts.stream()
                .map(part -> part.call(() -> {
                    ResultWriter writer = (ResultWriter) build(part);
                    writer.attach(finalBunch.solverFor(writer), folder);
                    return writer;
                }))
                .toList();
        plan = solverPart.call(solver::plan);
        // The energy of a split field is a sum over all ranks, which the first cannot take alone to keep with its copy.
        finalBunch.mayUse(
                context.resources().ranks().count() > 1 ? 0 : context.memory() - plan.bytes() - writersBytes());
        selector.requireAllUsed();
        registry.section().remarks(solverPart.component().name()).forEach(context::notice);
        top.checkpoint().ifPresent(checkpoint -> {
            if (!checkpointStore.isUsed()) {
                throw BadInputException.inCase(
                        Sections.CHECKPOINT,
                        "Solver '" + solverPart.component().name() + "' takes no checkpoints.",
                        "Remove this key.");
            }
            checkpointStore.every(checkpoint.every());
        });
    }

    /** Wires a case. If its solver cannot represent it, the refusal names the solvers that can. */
    public static Wiring of(Catalog catalog, CaseNode root, CaseContext context) {
        List<String> sections = Stream.concat(
                        Arrays.stream(Role.values())
                                .filter(role -> role != Role.FORMAT)
                                .map(Role::section),
                        Stream.of(Sections.STUDY, Sections.OPTIMISE))
                .toList();
        Binder.Bound settings = Binder.bind(TopSettings.class, root, sections);
        String key = Role.SOLVER.section();
        Part solver = Part.named(
                catalog,
                Role.SOLVER,
                root.child(key)
                        .orElseThrow(() -> root.fault(
                                "The key 'solver' is missing.",
                                Spelling.remedy(
                                        "",
                                        "solvers",
                                        catalog.in(Role.SOLVER).stream()
                                                .map(Component::name)
                                                .toList()))));
        context.use(Backends.open(catalog, root, context.resources().share()));
        try {
            return new Wiring(catalog, root, settings, solver, context);
        } catch (BadInputException fault) {
            if (!fault.isUnsupported()) {
                throw fault;
            }
            CaseNode physicsOnly =
                    root.without(PICKED.stream().map(Role::section).toList());
            List<String> others = namesThatWork(
                    catalog.in(Role.SOLVER).stream()
                            .filter(other -> !other.equals(solver.component()))
                            .toList(),
                    other -> new Wiring(catalog, physicsOnly, settings, Part.byDefault(other, key), context));
            String hint = others.isEmpty() ? "" : " Solvers that can run this case: " + String.join(", ", others) + ".";
            throw BadInputException.inCase(fault.key(), fault.problem(), (fault.remedy() + hint).strip());
        }
    }

    /** The components for which {@code attempt} finds no fault in the case. */
    static List<String> namesThatWork(List<Component> components, Consumer<Component> attempt) {
        Predicate<Component> works = component -> {
            try {
                attempt.accept(component);
                return true;
            } catch (BadInputException misfit) {
                return false;
            }
        };
        return components.stream().filter(works).map(Component::name).toList();
    }

    /** The outputs that the case lists, and then the standard ones. */
    private static List<Part> writers(Catalog catalog, CaseNode root) {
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

    private Beamline adapted(Beamline line) {
        if (AnyElementSolver.class.isAssignableFrom(solverPart.component().type())) {
            return line;
        }
        return Substitutes.of(line, solverPart.component().name(), particles() > 0, physics::entryOf, context);
    }

    private EffectCriteria criteria(Class<? extends EffectCriteria> type) {
        return factory.build(type);
    }

    private Object build(Part part) {
        part.bound().files().forEach(context::dependsOn);
        return factory.build(part);
    }

    private <C> Diagnostic.Measurement attach(Part part, Diagnostic<C> diagnostic) {
        C offered = solver.offer(diagnostic.needs())
                .orElseThrow(() -> BadInputException.unsupported(
                        part.path(),
                        "Solver '" + solverPart.component().name() + "' cannot feed the diagnostic '"
                                + part.component().name() + "'.",
                        "Remove it, or change the solver."));
        return physics.isExchanged() ? CaseAxes.attach(part, diagnostic, offered) : diagnostic.attach(offered);
    }

    /** Gives the writers the folder that they were promised. */
    public void writeInto(ResultWriter.Folder target) {
        folder.open(target);
    }

    public CheckpointStore checkpointStore() {
        return checkpointStore;
    }

    public DeferredWrites deferredWrites() {
        return deferredWrites;
    }

    /** How many particles the source has; 0 for a rigid bunch. */
    public int particles() {
        return Bunch.of(physics.source())
                .map(bunch -> bunch.particleCount().orElse(0))
                .orElse(0);
    }

    /** The memory that the writers need on top of the plan's. */
    public double writersBytes() {
        return finalBunch.bytes();
    }

    /** The measurements and writers that have state for checkpoints. */
    public List<Resumable> resumables() {
        return Stream.concat(diagnostics.stream().map(Attached::measurement), writers.stream())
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
        Set<String> results = new HashSet<>(particles() > 0 ? Set.of("bunch") : Set.of());
        diagnostics.forEach(diagnostic -> results.add(diagnostic.name()));
        Set<String> own = new HashSet<>(List.of(OutputFolder.SUMMARY, OutputFolder.FILLED_CASE));
        own.addAll(CheckpointStore.NAMES);
        return Footprint.of(
                context.inputs(), writerParts.stream().map(Part::component).toList(), results, own);
    }

    public Beamline beamline() {
        return physics.beamline();
    }

    public Optional<Chamber> chamber() {
        return physics.givenChamber();
    }

    /** The keys that set a resolution, by their paths. */
    public Map<String, Fineness> resolution() {
        Map<String, Fineness> found = new TreeMap<>(Fineness.in("", settings.settings()));
        Stream.of(
                        List.of(solverPart),
                        physics.sourcePart().stream().toList(),
                        selector.parts(),
                        registry.section().parts())
                .flatMap(Collection::stream)
                .forEach(part ->
                        found.putAll(Fineness.in(part.path() + ".", part.bound().settings())));
        return found;
    }

    public Solver solver() {
        return solver;
    }

    public Solver.Plan plan() {
        return plan;
    }

    public List<Attached> diagnostics() {
        return diagnostics;
    }

    public List<ResultWriter> writers() {
        return writers;
    }

    /** Derived values, the parts in use and the resolution. */
    public Map<String, String> facts() {
        return facts(physics.facts());
    }

    /** The same with the bunch as it is understood, which may take a pass over its particles. */
    public Map<String, String> factsWithBunch() {
        Map<String, String> facts = physics.facts();
        Bunch.of(physics.givenSource())
                .ifPresent(bunch ->
                        facts.putAll(BunchFacts.of(bunch, ((TopSettings) settings.settings()).dimensions() == 2)));
        return facts(facts);
    }

    private Map<String, String> facts(Map<String, String> facts) {
        facts.put(Role.SOLVER.section(), solverPart.component().name());
        device.ifPresent(name -> facts.put("device", name));
        facts.putAll(selector.facts());
        registry.section().facts(facts);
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
        sections.put(CaseFile.FORMAT_KEY, ((TopSettings) settings.settings()).format());
        sections.put(Role.SOLVER.section(), solverPart.filled());
        plan.tolerance().ifPresent(tolerance -> sections.put("tolerance", Double.toString(tolerance)));
        sections.putAll(settings.filled());
        physics.fill(sections);
        selector.fill(sections);
        registry.section().fill(sections);
        root.child(Role.BACKEND.section()).ifPresent(backend -> sections.put(Role.BACKEND.section(), backend.plain()));
        sections.put(
                Role.DIAGNOSTIC.section(),
                diagnosticParts.stream().map(Part::filled).toList());
        sections.put(
                Role.WRITER.section(), writerParts.stream().map(Part::filled).toList());
        Stream.of(Sections.STUDY, Sections.OPTIMISE)
                .forEach(key -> root.child(key).ifPresent(node -> sections.put(key, node.plain())));
        return YamlWriter.write(sections);
    }
}
