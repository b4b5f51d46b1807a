package org.bendlight.dg.section;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.StraightPipe;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.dg.section.SeparableOperator.Extent;
import org.bendlight.dg.waveguide.MeshedWaveguide;
import org.bendlight.dg.waveguide.RectangularWaveguide;

/**
 * Expands the field in the modes of the pipe. In a rectangle, K is diagonal and X is known in closed form, so the only
 * error is the truncation. The modes of other sections come from finite elements.
 *
 * <p>Source: Stupakov and Kotelnikov, Phys. Rev. ST Accel. Beams 12, 104401 (2009), expand the same equation in modes.
 */
public record Modal(Settings settings) implements SectionDiscretization {
    /** The remainder falls as the fourth power of the wavenumber, so this leaves out 0.4% of it. */
    private static final int ADIABATIC = 4;

    private static final double MAX_INDEX = 1e8;

    /** The keys of this discretization. */
    public record Settings(
            @Key(value = "the highest modes; by default as many as the tolerance needs", finer = Finer.WHEN_LARGER)
            Optional<Highest> modes) {}

    /** The highest mode in each direction. */
    public record Highest(
            @Key(value = "half-waves across the width", min = 2)
            int x,

            @Key(value = "half-waves across the height", min = 1)
            int y) {}

    @Override
    public boolean isFixed() {
        return settings.modes().isPresent();
    }

    @Override
    public Set<Class<? extends Evolution>> offers() {
        return OperatorPart.CAPABILITIES;
    }

    @Override
    public int order() {
        return 4;
    }

    @Override
    public boolean hasLayout(StraightPipe pipe) {
        return isFixed() || pipe.uniform().filter(Chamber::isRectangular).isPresent();
    }

    @Override
    public Optional<Waveguide> waveguide(StraightPipe pipe) {
        return isFixed() ? Optional.empty() : Optional.of(modesOf(pipe));
    }

    /** The modes that it gives if the case leaves their number open. */
    public static Waveguide modesOf(StraightPipe pipe) {
        return pipe.section().isRectangle()
                ? new RectangularWaveguide(pipe.section(), pipe.wall().isPresent())
                : new MeshedWaveguide(pipe.section(), pipe.wall().isPresent());
    }

    @Override
    public Layout layout(Chamber.Uniform chamber, double wavenumber, double refinement) {
        SeparableLayout.requireRectangle(chamber);
        // Only even m and odd p are driven, so a finer layout must reach the next of those.
        Highest highest = settings.modes()
                .orElseGet(() -> new Highest(
                        2 * index(wavenumber * chamber.width() / (2 * Math.PI)),
                        2 * index(wavenumber * chamber.height() / (2 * Math.PI)) - 1));
        Extent extent = new Extent(
                index(refinement * highest.x()),
                refinement == 1 ? index(highest.y()) : index(refinement * (highest.y() + 1.0)));
        Extent adiabatic = new Extent(ADIABATIC * extent.m(), ADIABATIC * (extent.p() + 1));
        String description = "modes up to " + extent.m() + " x " + extent.p();
        double carried = Math.PI * Math.min(extent.m() / chamber.width(), (extent.p() + 1) / chamber.height());
        Function<RectangleModes, SectionOperator> operator = shape -> new SeparableOperator(shape, extent, adiabatic);
        return new SeparableLayout(chamber, description, carried, extent, extent.m(), ADIABATIC, operator);
    }

    private static int index(double value) {
        return (int) Math.min(MAX_INDEX, Math.ceil(value - 1e-9));
    }
}
