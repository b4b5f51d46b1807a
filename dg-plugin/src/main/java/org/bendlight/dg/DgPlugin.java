package org.bendlight.dg;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.dg.maxwell.MaxwellSolver;
import org.bendlight.dg.paraxial.ParaxialSolver;
import org.bendlight.dg.section.FiniteDifference;
import org.bendlight.dg.section.Modal;
import org.bendlight.dg.stepper.CrankNicolson;
import org.bendlight.dg.stepper.ExactModes;
import org.bendlight.dg.stepper.ExplicitSettings;
import org.bendlight.dg.stepper.Leapfrog;
import org.bendlight.dg.stepper.LowStorageRungeKutta4;
import org.bendlight.dg.stepper.Pade;
import org.bendlight.dg.stepper.RungeKutta4;

/** The paraxial and the time-domain solver, with their discretizations and steppers. */
public final class DgPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                SolverGuides.paraxial(Component.of(
                        "paraxial",
                        "CSR in a pipe of one cross-section, by the paraxial equation in the frequency domain",
                        ParaxialSolver.class)),
                SolverGuides.maxwell(Component.of(
                        "maxwell",
                        "Wakes in a flat chamber whose width varies along any orbit, by Maxwell's equations in the time domain",
                        MaxwellSolver.Settings.class,
                        MaxwellSolver.class)),
                Component.of(
                        "lserk4",
                        "A low-storage Runge-Kutta method of five stages; explicit, fourth order",
                        ExplicitSettings.class,
                        LowStorageRungeKutta4.class),
                Component.of(
                        "dg",
                        "Nodal discontinuous Galerkin method on triangles",
                        NodalDg.Settings.class,
                        NodalDg.class),
                Component.of(
                        "finite-difference",
                        "Central differences on a rectangle",
                        FiniteDifference.Settings.class,
                        FiniteDifference.class),
                Component.of(
                        "modal", "Expansion in the waveguide modes of the pipe", Modal.Settings.class, Modal.class),
                Component.of(
                        "rk4",
                        "The classical Runge-Kutta method; explicit, fourth order",
                        ExplicitSettings.class,
                        RungeKutta4.class),
                Component.of(
                        "leapfrog",
                        "The two-step midpoint rule; explicit, second order",
                        ExplicitSettings.class,
                        Leapfrog.class),
                Component.of(
                        "crank-nicolson",
                        "The trapezoidal rule; implicit, second order",
                        CrankNicolson.Settings.class,
                        CrankNicolson.class),
                Component.of(
                        "pade",
                        "A Pade approximant of the exponential; implicit, of order 3 to 12",
                        Pade.Settings.class,
                        Pade.class),
                Component.of(
                        "eigenmodes", "Exact propagation of the eigenmodes; the fastest for sweeps", ExactModes.class),
                Component.of("pec", "A perfectly conducting wall", PerfectConductor.class),
                Component.of(
                        "resistive",
                        "A smooth wall of the chamber's material, by its surface impedance",
                        ResistiveWall.class));
    }
}
