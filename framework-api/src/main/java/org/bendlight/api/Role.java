package org.bendlight.api;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.ParticleLayout;
import org.bendlight.api.grid.PoissonSolver;
import org.bendlight.api.grid.Pusher;
import org.bendlight.api.parallel.Backend;
import org.bendlight.api.tracking.Effect;

/** The part that a component plays. They are in the order of a case: the physics, the schemes, the results. Later versions may add roles. */
public enum Role {
    SOLVER("solver", "solver", Solver.class),
    ELEMENT("element", "beamline", BeamlineEntry.class),
    CHAMBER("chamber", "chamber", ChamberShape.class),
    SOURCE("source", "source", Source.class),
    EFFECT("effect", "effects", Effect.class),
    DISCRETIZATION("discretization", "discretization", Discretization.class),
    STEPPER("stepper", "stepper", TimeStepper.class),
    BOUNDARY("boundary", "boundaries", BoundaryCondition.class),
    INITIAL_FIELD("initial field", "initial-field", PoissonSolver.class),
    PUSHER("pusher", "pusher", Pusher.class),
    DEPOSITION("deposition", "deposition", Deposition.class),
    PARTICLE_LAYOUT("particle layout", "particle-layout", ParticleLayout.class),
    BACKEND("backend", "backend", Backend.class),
    DIAGNOSTIC("diagnostic", "diagnostics", Diagnostic.class),
    WRITER("output", "outputs", ResultWriter.class),
    /** No case names one. */
    FORMAT("file format", "inspect", FileFormat.class);

    private final String noun;
    private final String section;
    private final Class<?> type;

    Role(String noun, String section, Class<?> type) {
        this.noun = noun;
        this.section = section;
        this.type = type;
    }

    /** The role of a class that implements exactly one of the role interfaces. */
    public static Role of(Class<?> implementation) {
        List<Role> roles = Arrays.stream(values())
                .filter(role -> role.type.isAssignableFrom(implementation))
                .toList();
        if (roles.size() != 1) {
            throw new IllegalArgumentException(
                    implementation.getName() + " must implement exactly one role, not " + roles);
        }
        return roles.get(0);
    }

    /** Those that have a section in a case. */
    public static List<Role> inCases() {
        return Arrays.stream(values()).filter(role -> role != FORMAT).toList();
    }

    /** What messages call a component in this role. */
    public String noun() {
        return noun;
    }

    /** The section of the case file that names such components. */
    public String section() {
        return section;
    }
}
