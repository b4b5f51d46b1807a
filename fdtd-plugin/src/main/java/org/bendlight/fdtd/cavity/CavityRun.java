package org.bendlight.fdtd.cavity;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.GridFields;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.setup.GridMethod;
import org.bendlight.fdtd.setup.GridRun;
import org.bendlight.fdtd.view.FieldView;

/** Fields without particles, in a closed chamber. */
record CavityRun(GridMethod method, Excitation source, GridFields.Timing timing) implements GridRun {
    /** A leg has about this many cell updates, so that a checkpoint can follow a signal within the second that mpirun allows. */
    private static final double LEG = 3e8;

    private static final int LEAST_LEG = 64;

    private record Stepper(FieldView view, TimeStepper.Stepping stepping, double step, long leg, List<Resumable> parts)
            implements Session {
        @Override
        public void advance(long from, long to) {
            stepping.advance((double) from * step, to - from);
        }

        @Override
        public void transfer(Archive archive) {
            parts.forEach(part -> part.transfer(archive));
        }
    }

    @Override
    public Session start(boolean loading) {
        YeeGrid grid = method.grid();
        double step = timing.step();
        List<Resumable> parts = new ArrayList<>(List.of(method));
        FieldView.Charges charges = none -> {};
        if (source instanceof Excitation.Initial initial && !loading) {
            grid.load((field, place) -> initial.at(field, place, -step * method.scheme.lag(field)));
        } else if (source instanceof Excitation.Dipole dipole) {
            DipoleCurrent current = new DipoleCurrent(grid, dipole, step);
            grid.drive(current);
            parts.add(current);
            charges = current;
        }
        FieldView view = new FieldView(grid, method.scheme, step, charges);
        parts.add(view);
        long leg = LEAST_LEG * (long) Math.ceil(LEG / Math.max(1e4, grid.layout.cells()) / LEAST_LEG);
        return new Stepper(view, method.scheme.start(method, step), step, leg, parts);
    }
}
