package org.bendlight.fdtd;

import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;
import org.bendlight.fdtd.diagnostic.DispersionDiagnostic;
import org.bendlight.fdtd.diagnostic.DivergenceDiagnostic;
import org.bendlight.fdtd.diagnostic.ProbeDiagnostic;
import org.bendlight.fdtd.diagnostic.ResonanceDiagnostic;
import org.bendlight.fdtd.pic.deposit.DirectDeposition;
import org.bendlight.fdtd.pic.deposit.Esirkepov;
import org.bendlight.fdtd.pic.deposit.ShapeKeys;
import org.bendlight.fdtd.pic.deposit.VillasenorBuneman;
import org.bendlight.fdtd.pic.deposit.Zigzag;
import org.bendlight.fdtd.pic.push.BorisPusher;
import org.bendlight.fdtd.pic.ranks.AuxiliaryMesh;
import org.bendlight.fdtd.pic.ranks.UniformLayout;
import org.bendlight.fdtd.poisson.GreenFunction;
import org.bendlight.fdtd.poisson.Multigrid;
import org.bendlight.fdtd.poisson.SineTransform;
import org.bendlight.fdtd.scheme.Adi;
import org.bendlight.fdtd.scheme.DivergencePreservingAdi;
import org.bendlight.fdtd.scheme.ExplicitTeTm;
import org.bendlight.fdtd.scheme.Fang;
import org.bendlight.fdtd.scheme.ImplicitTeTm;
import org.bendlight.fdtd.scheme.StepKeys;
import org.bendlight.fdtd.scheme.Yee;
import org.bendlight.fdtd.solver.CartesianGrid;
import org.bendlight.fdtd.solver.FdtdSolver;
import org.bendlight.fdtd.source.PlaneWave;
import org.bendlight.fdtd.source.Pulse;
import org.bendlight.fdtd.source.RandomField;
import org.bendlight.fdtd.wall.DeyMittra;
import org.bendlight.fdtd.wall.MatchedLayer;
import org.bendlight.fdtd.wall.PeriodicSide;
import org.bendlight.fdtd.wall.SimplifiedConformal;
import org.bendlight.fdtd.wall.Staircase;
import org.bendlight.fdtd.wall.UniformlyStableConformal;

/** The finite-difference solver in time, with its schemes, walls, sources and diagnostics. */
public final class FdtdPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return Stream.of(fields(), particles(), sourcesAndDiagnostics())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Component> particles() {
        return List.of(
                Component.of("boris", "Boris's rotation between two half kicks", BorisPusher.class),
                Component.of(
                        "esirkepov",
                        "Charge-conserving current from the change of the particle's shape",
                        ShapeKeys.class,
                        Esirkepov.class),
                Component.of(
                        "villasenor-buneman",
                        "Charge-conserving current along the straight path, cut at every cell",
                        ShapeKeys.class,
                        VillasenorBuneman.class),
                Component.of(
                        "zigzag",
                        "Charge-conserving current along two pieces, each within a cell",
                        ShapeKeys.class,
                        Zigzag.class),
                Component.of(
                        "direct",
                        "Charge times velocity, with a correction for Gauss's law",
                        DirectDeposition.Settings.class,
                        DirectDeposition.class),
                Component.of(
                        "sine-transform",
                        "The bunch's field in a rectangular pipe with open ends",
                        SineTransform.class),
                Component.of(
                        "uniform", "Equal numbers of particles for all ranks, wherever they are", UniformLayout.class),
                Component.of(
                        "auxiliary-mesh",
                        "Particles by their place in the bunch, with secondary ranks that relieve the fullest",
                        AuxiliaryMesh.class),
                Component.of("green-function", "The bunch's field in free space, by FFT", GreenFunction.class),
                Component.of(
                        "multigrid",
                        "The bunch's field between any walls, by multigrid-preconditioned conjugate gradients",
                        Multigrid.Settings.class,
                        Multigrid.class));
    }

    private static List<Component> fields() {
        return List.of(
                SolverGuides.fdtd(Component.of(
                        "fdtd",
                        "Maxwell's equations on a Yee grid, with a bunch or a test source, in two or three dimensions",
                        FdtdSolver.Settings.class,
                        FdtdSolver.class)),
                Component.of(
                        "grid",
                        "A Cartesian grid with staggered fields",
                        CartesianGrid.Settings.class,
                        CartesianGrid.class),
                Component.of("yee", "Yee's explicit leapfrog of E and H", StepKeys.class, Yee.class),
                Component.of(
                        "fang",
                        "Fang's (2,4) scheme: Yee's leapfrog, with differences of fourth order in space",
                        StepKeys.class,
                        Fang.class),
                Component.of(
                        "adi",
                        "Alternating-direction implicit; stable at any step, but breaks Gauss's law",
                        StepKeys.class,
                        Adi.class),
                Component.of(
                        "adi-divergence-preserving",
                        "Alternating-direction implicit in the order that keeps Gauss's law",
                        StepKeys.class,
                        DivergencePreservingAdi.class),
                Component.of(
                        "te-tm-explicit",
                        "Explicit TE/TM splitting, without dispersion along z",
                        StepKeys.class,
                        ExplicitTeTm.class),
                Component.of(
                        "te-tm-implicit",
                        "TE/TM splitting with the ADI2 factorisation; only dz limits the step",
                        StepKeys.class,
                        ImplicitTeTm.class),
                Component.of("staircase", "A grid wall of whole cells", Staircase.class),
                Component.of(
                        "dey-mittra",
                        "A grid wall of exact cut cells, at a shorter step",
                        DeyMittra.Settings.class,
                        DeyMittra.class),
                Component.of(
                        "simplified-conformal",
                        "A grid wall of cut cells that are changed to allow the full step",
                        SimplifiedConformal.Settings.class,
                        SimplifiedConformal.class),
                Component.of(
                        "uniformly-stable-conformal",
                        "A grid wall whose small cut faces join their neighbours, at the full step",
                        UniformlyStableConformal.class),
                Component.of(
                        "pml",
                        "A perfectly matched layer beyond a side of the grid",
                        MatchedLayer.Settings.class,
                        MatchedLayer.class),
                Component.of("periodic", "Joins two opposite sides of the grid", PeriodicSide.class));
    }

    private static List<Component> sourcesAndDiagnostics() {
        return List.of(
                Component.of(
                        "pulse",
                        "A point current of 1 A m with a Gaussian spectrum, which leaves no charge behind",
                        Pulse.Settings.class,
                        Pulse.class),
                Component.of(
                        "plane-wave",
                        "A plane wave or packet of 1 V/m that is there at the start",
                        PlaneWave.Settings.class,
                        PlaneWave.class),
                Component.of(
                        "random-field",
                        "Noise of up to 1 V/m in every field at the start",
                        RandomField.Settings.class,
                        RandomField.class),
                Component.of(
                        "probe",
                        "The fields at a point against time",
                        ProbeDiagnostic.Settings.class,
                        ProbeDiagnostic.class),
                Component.of(
                        "resonances",
                        "The frequencies at which E rings at a point",
                        ResonanceDiagnostic.Settings.class,
                        ResonanceDiagnostic.class),
                Component.of(
                        "divergence",
                        "The residual of Gauss's law against time",
                        DivergenceDiagnostic.Settings.class,
                        DivergenceDiagnostic.class),
                Component.of(
                        "dispersion",
                        "The phase velocity measured in a periodic box, beside the scheme's formula",
                        DispersionDiagnostic.Settings.class,
                        DispersionDiagnostic.class));
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(
                new FormerDefault(2, Role.SOLVER, "fdtd", "fit-cell", "false"),
                new FormerDefault(2, Role.SOLVER, "fdtd", "/boundaries.wall", "simplified-conformal"),
                new FormerDefault(2, Role.BOUNDARY, "simplified-conformal", "use-slack", "false"),
                new FormerDefault(2, Role.DIAGNOSTIC, "resonances", "partial", "true"));
    }
}
