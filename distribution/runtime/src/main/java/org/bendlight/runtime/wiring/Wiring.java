package org.bendlight.runtime.wiring;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Role;
import org.bendlight.api.Solver;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.output.Outputs;
import org.bendlight.runtime.plugins.Backends;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Part;
import org.bendlight.runtime.resources.CaseContext;

/** Puts a case together. That does all the checking, and none of the work. */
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

    private final CaseOutline outline;
    private final CaseContext context;
    private final CaseScope scope;

    /** How messages start that blame the solver. */
    private final String theSolver;

    private Wiring(CaseOutline outline, CaseContext context) {
        this.outline = outline;
        this.context = context;
        scope = new CaseScope(outline, context);
        theSolver = "Solver '" + outline.solver().name() + "'";
    }

    /** Wires a case. If its solver cannot represent it, the refusal names the solvers that can. */
    public static WiredCase of(Catalog catalog, CaseNode root, CaseContext context) {
        CaseOutline outline = CaseOutline.read(catalog, root);
        context.use(Backends.open(catalog, root, context.resources().share()));
        try {
            return new Wiring(outline, context).wire();
        } catch (BadInputException fault) {
            throw fault.isUnsupported() ? withOtherSolvers(fault, outline, context) : fault;
        }
    }

    /** Every key is read before anything is built, since a typing error should not wait for a large file. */
    private WiredCase wire() {
        List<Part> diagnosticParts = Part.allIn(outline.catalog(), outline.root(), Role.DIAGNOSTIC);
        List<Part> outputParts = Outputs.listedIn(outline.catalog(), outline.root());
        scope.physics.validate();
        requireAny(diagnosticParts);
        Solver solver = buildSolver();
        List<WiredCase.Attached> diagnostics = diagnosticParts.stream()
                .map(part -> part.call(() -> attach(part, (Diagnostic<?>) scope.build(part), solver)))
                .toList();
        Outputs outputs = new Outputs(outputParts, scope::build, solver, scope.physics.particles(), context);
        Solver.Plan plan = outline.solver().call(solver::plan);
        outputs.fitBeside(plan);
        settleWhatTheSolverAskedFor();
        if (scope.physics.hasRigidSpreads() && !solver.usesSpreadsOfRigidBunch()) {
            context.notice(
                    "The bunch is rigid, so its chirp and energy spread are left out. Give it particles to use them.");
        }
        return new WiredCase(outline, scope, context, solver, diagnostics, outputs, plan);
    }

    private static void requireAny(List<Part> diagnostics) {
        if (diagnostics.isEmpty()) {
            throw BadInputException.inCase(
                    Role.DIAGNOSTIC.section(),
                    "The case asks for no results.",
                    "List at least one diagnostic; 'bendlight list' shows them.");
        }
    }

    private Solver buildSolver() {
        Solver solver = (Solver) scope.build(outline.solver());
        if (!solver.worksIn(outline.settings().space())) {
            throw BadInputException.unsupported(
                    "dimensions", theSolver + " does not work in this number of dimensions.", "");
        }
        if (context.device().isPresent() && !solver.runsOnDevice()) {
            throw BadInputException.noKernel(Role.BACKEND.section(), theSolver);
        }
        return solver;
    }

    private <C> WiredCase.Attached attach(Part part, Diagnostic<C> diagnostic, Solver solver) {
        C capability = solver.offer(diagnostic.needs())
                .orElseThrow(() -> BadInputException.unsupported(
                        part.path(),
                        theSolver + " cannot feed the diagnostic '" + part.name() + "'.",
                        "Remove it, or change the solver."));
        return new WiredCase.Attached(part, scope.physics.attach(part, diagnostic, capability));
    }

    /** Only the plan shows which schemes, effects and checkpoints a solver takes. A section for any other is refused. */
    private void settleWhatTheSolverAskedFor() {
        scope.selector.requireAllUsed();
        scope.registry.section().remarks(outline.solver().name()).forEach(context::notice);
        outline.settings().checkpoint().ifPresent(checkpoint -> {
            if (!scope.checkpoints.isUsed()) {
                throw BadInputException.inCase(
                        Sections.CHECKPOINT, theSolver + " takes no checkpoints.", "Remove this key.");
            }
            scope.checkpoints.every(checkpoint.every());
        });
    }

    private static BadInputException withOtherSolvers(
            BadInputException fault, CaseOutline outline, CaseContext context) {
        List<String> others = namesThatWork(
                outline.catalog().in(Role.SOLVER).stream()
                        .filter(other -> !other.equals(outline.solver().component()))
                        .toList(),
                other -> new Wiring(outline.withSolver(other), context).wire());
        String hint = others.isEmpty() ? "" : " Solvers that can run this case: " + String.join(", ", others) + ".";
        return BadInputException.inCase(fault.key(), fault.problem(), (fault.remedy() + hint).strip());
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
}
