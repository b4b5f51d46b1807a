package org.bendlight.fdtd;

import java.util.List;
import java.util.Map;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.RunLength;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.grid.YeeGrid;

/** Fields without particles, in a closed chamber. */
record CavityRun(Method method, Excitation source, GridFields.Setup setup, RunContext context) implements GridRun {
    /** Progress is shown, and the fields checked, after about this many cell updates. */
    private static final double LEG = 2e9;

    private static final int LEAST_LEG = 64;

    static CavityRun of(Method method, Excitation source, RunLength length, RunContext context) {
        double step = method.step();
        double steps = length instanceof RunLength.Duration duration
                ? Math.ceil(duration.seconds() * Constants.SPEED_OF_LIGHT / step - 1e-9)
                : ((RunLength.Steps) length).count();
        if (steps > Integer.MAX_VALUE) {
            throw BadInputException.inCase(
                    "duration",
                    "This takes " + Dimension.NONE.format(steps) + " steps.",
                    "Check its unit, and that of the cells.");
        }
        double quiet = 0;
        if (source instanceof Excitation.Dipole dipole) {
            quiet = dipole.end(step);
            if (!method.domain.holds(dipole.position())) {
                throw BadInputException.inCase(
                        "source.at",
                        "This point is outside the chamber.",
                        "The chamber is centred on the origin; move the point into it.");
            }
        }
        return new CavityRun(method, source, method.setup(new GridFields.Timing(step, (long) steps, quiet)), context);
    }

    @Override
    public Map<String, String> facts() {
        return Map.of();
    }

    @Override
    public void run(List<GridFields.Watch<?>> watches) {
        YeeGrid grid = method.grid();
        double step = setup.timing().step();
        Charges charges = none -> {};
        if (source instanceof Excitation.Initial initial) {
            grid.load((field, place) -> initial.at(field, place, -step * method.scheme.lag(field)));
        } else if (source instanceof Excitation.Dipole dipole) {
            DipoleCurrent current = new DipoleCurrent(grid, dipole, step);
            grid.drive(current);
            charges = current;
        }
        TimeStepper.Stepping stepping = method.scheme.start(method, step);
        FieldView view = new FieldView(grid, method.scheme, step, charges);
        long steps = setup.timing().steps();
        long leg = LEAST_LEG * (long) Math.ceil(LEG / grid.layout.cells() / LEAST_LEG);
        try (RunContext.Progress progress = context.progress("fields", steps)) {
            for (long done = 0; ; ) {
                long next = Math.min(steps, (done / leg + 1) * leg);
                for (GridFields.Watch<?> watch : watches) {
                    if (watch.next(done) == done) {
                        watch.see(done, view);
                    }
                    next = Math.min(next, watch.next(done + 1));
                }
                if (done == steps) {
                    return;
                }
                stepping.advance((double) done * step, next - done);
                progress.advance(next - done);
                done = next;
                if ((done % leg == 0 || done == steps) && !Double.isFinite(view.energy())) {
                    throw new RunFailedException("The fields had blown up by step " + done
                            + ". The stepper is unstable with this step and these boundaries.");
                }
            }
        }
    }
}
