package org.bendlight.lw;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;
import org.bendlight.lw.csr1d.CsrEffect;
import org.bendlight.lw.csr1d.CsrSolver;
import org.bendlight.lw.csr3d.Csr3dEffect;
import org.bendlight.lw.element.Elements;
import org.bendlight.lw.incoherent.IncoherentRadiation;
import org.bendlight.lw.intrabeam.IntrabeamScattering;
import org.bendlight.lw.lienardwiechert.LienardWiechertSolver;
import org.bendlight.lw.microbunching.MicrobunchingSolver;
import org.bendlight.lw.spacecharge.SpaceCharge;
import org.bendlight.lw.tracking.TrackingSolver;
import org.bendlight.lw.wake.ChamberWake;

/** The solvers that integrate retarded fields, and tracking with its elements and effects. */
public final class LwPlugin implements Plugin {
    @Override
    public List<Component> components() {
        List<Component> components = new ArrayList<>(List.of(
                SolverGuides.lienardWiechert(Component.of(
                        "lienard-wiechert",
                        "The retarded field of a rigid bunch, in two or three dimensions",
                        LienardWiechertSolver.Settings.class,
                        LienardWiechertSolver.class)),
                SolverGuides.csr1d(Component.of(
                        "csr-1d",
                        "The CSR of a line charge, in free space or between plates; tracks a bunch of particles",
                        CsrSolver.Settings.class,
                        CsrSolver.class)),
                SolverGuides.tracking(Component.of(
                        "tracking",
                        "Tracks particles through any elements, under the case's effects",
                        TrackingSolver.Settings.class,
                        TrackingSolver.class)),
                SolverGuides.microbunching(Component.of(
                        "microbunching",
                        "The linear gain of the microbunching instability through any elements, under the case's effects",
                        MicrobunchingSolver.class)),
                Component.of(
                        "csr-1d",
                        "The CSR of a line charge on any orbit, in free space or between plates",
                        CsrEffect.Settings.class,
                        CsrEffect.class),
                Component.of(
                        "csr-3d",
                        "CSR and space charge in three dimensions, with transverse forces, in free space, between plates or in a rectangular pipe",
                        Csr3dEffect.Settings.class,
                        Csr3dEffect.class),
                Component.of(
                        "chamber-wake",
                        "CSR and the resistive wake in the chamber's own section, from a field solver",
                        ChamberWake.Settings.class,
                        ChamberWake.class),
                Component.of(
                        "space-charge",
                        "Longitudinal space charge, as a mean over a round Gaussian slice",
                        SpaceCharge.Settings.class,
                        SpaceCharge.class),
                Component.of(
                        "incoherent-radiation",
                        "The mean loss and the spread by synchrotron radiation",
                        IncoherentRadiation.Settings.class,
                        IncoherentRadiation.class),
                Component.of(
                        "intrabeam-scattering",
                        "The growth of the slice energy spread by collisions within the bunch",
                        IntrabeamScattering.Settings.class,
                        IntrabeamScattering.class)));
        components.addAll(Elements.components());
        return components;
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(
                new FormerDefault(2, Role.SOLVER, "tracking", "/effects", "[csr-1d]"),
                new FormerDefault(2, Role.EFFECT, "csr-3d", "side-walls", "false"),
                new FormerDefault(2, Role.EFFECT, "csr-3d", "fine-structure", "false"),
                new FormerDefault(2, Role.ELEMENT, "cavity", "wake-x.factor", "1"),
                new FormerDefault(2, Role.ELEMENT, "cavity", "wake-y.factor", "1"),
                new FormerDefault(2, Role.ELEMENT, "cavity", "wake-z.factor", "1"),
                new FormerDefault(2, Role.ELEMENT, "wake", "wake-x.factor", "1"),
                new FormerDefault(2, Role.ELEMENT, "wake", "wake-y.factor", "1"),
                new FormerDefault(2, Role.ELEMENT, "wake", "wake-z.factor", "1"),
                new FormerDefault(2, Role.ELEMENT, "cavity", "keeps-pace", "true"),
                new FormerDefault(2, Role.ELEMENT, "cavity", "rf-focusing", "false"));
    }
}
