package org.bendlight.lw;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.lw.csr.CsrSolver;
import org.bendlight.lw.field.LienardWiechertSolver;

/** The solvers that integrate retarded fields over the bunch's past. */
public final class LwPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of(
                        "lienard-wiechert",
                        "The retarded field of a rigid bunch, in two or three dimensions",
                        LienardWiechertSolver.Settings.class,
                        LienardWiechertSolver.class),
                Component.of(
                        "csr-1d",
                        "The CSR of a line charge, in free space or between plates; tracks a bunch of particles",
                        CsrSolver.Settings.class,
                        CsrSolver.class));
    }
}
