package org.bendlight.dg.section;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.model.Chamber;

/**
 * A resolution of a scheme for rectangles.
 *
 * @param band how far from the diagonal its matrices have entries
 * @param adiabatic how many times further than {@code extent} the adiabatic remainder reaches
 */
record SeparableLayout(
        Chamber.Uniform chamber,
        String description,
        double wavenumber,
        SeparableOperator.Extent extent,
        int band,
        int adiabatic,
        Function<RectangleModes, SectionOperator> scheme)
        implements SectionDiscretization.Layout {
    private static final double MAX_UNKNOWNS = 1e9;

    static void requireRectangle(Chamber.Uniform chamber) {
        if (!chamber.isRectangular()) {
            throw BadInputException.unsupported("chamber", "It needs a rectangular chamber.", "");
        }
    }

    private double modes(double cutoff) {
        return Math.min(extent.m() + 1.0, cutoff * chamber.width() / Math.PI + 3);
    }

    private double channels(double cutoff) {
        return Math.min(extent.channels(), cutoff * chamber.height() / (2 * Math.PI) + 1);
    }

    @Override
    public double bytes(TimeStepper<?> stepper, double cutoff, int fields) {
        double size = extent.m() + 1.0;
        double unknowns = size * extent.channels();
        if (unknowns > MAX_UNKNOWNS) {
            return Math.max(16 * unknowns, 1e15);
        }
        double sampling = 8.0 * Math.min(fields, 2) * unknowns * (adiabatic * adiabatic + 4);
        if (stepper.needs() == Eigenmodes.class) {
            double modes = modes(cutoff);
            double arcs = modes * (2 + fields * 4.0 * (ModalField.REMEMBERED + 1));
            return sampling + 8 * modes * (arcs + channels(cutoff) * (4 + 12.0 * fields));
        }
        double row = Math.min(size, 2.0 * band + 1);
        double perField = stepper.needs() == ImplicitSolve.class
                ? unknowns * (48 + stepper.workspace() * (16 * row + 400)) + 32 * size * row
                : unknowns * 16 * (2 + stepper.workspace()) + 16 * size * row;
        return sampling + 32 * unknowns + 80 * size * row + fields * perField;
    }

    /** The rates are measured ones. */
    @Override
    public double work(TimeStepper<?> stepper, double cutoff, double steps, double diffusion, double sharers) {
        double size = extent.m() + 1.0;
        if (stepper.needs() == Eigenmodes.class) {
            return 2e-4 + 7e-10 * modes(cutoff) * modes(cutoff) * (30 + 4 * channels(cutoff));
        }
        double stiff = stepper.needs() == ImplicitSolve.class
                ? 0
                : diffusion * Math.pow(2 * Math.PI * size / chamber.width(), 2) / 2.8;
        double row = Math.min(size, 2.0 * band + 1);
        return 7e-10 * Math.max(steps, stiff) * stepper.order() * size * extent.channels() * (row + 4);
    }

    @Override
    public List<SectionDiscretization.Part> build() {
        return Stream.of(true, false)
                .map(horizontal ->
                        scheme.apply(new RectangleModes(chamber.width() / 2, chamber.height() / 2, horizontal)))
                .<SectionDiscretization.Part>map(OperatorPart::new)
                .toList();
    }
}
