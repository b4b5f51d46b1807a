package org.bendlight.dg.section;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.settings.Key;

/**
 * The nodal discontinuous Galerkin method on triangles, as Bizzozero et al. (FEL 2013) apply it to the paraxial
 * equation. A smooth field converges at order N + 1. The true one has terms r²·log r at the beam, which hold the
 * impedance to about the fourth power of the cell size. {@link DgSpace} gives the flux.
 */
public record NodalDg(Settings settings) implements SectionDiscretization {
    /** The keys of this discretization. */
    public record Settings(
            @Key(value = "degree N of the polynomials", byDefault = "6", min = 1, max = 8)
            int order,

            @Key("the grid, with two triangles in each cell; by default as fine as the tolerance needs")
            Optional<Cells> cells) {}

    @Inject
    public NodalDg {}

    @Override
    public boolean isFixed() {
        return settings.cells().isPresent();
    }

    @Override
    public Set<Class<? extends Evolution>> offers() {
        return OperatorPart.CAPABILITIES;
    }

    @Override
    public int order() {
        return Math.min(4, 2 * settings.order());
    }

    @Override
    public Layout layout(Chamber.Uniform chamber, double wavenumber, double refinement) {
        if (!(chamber instanceof Chamber.Rectangular || chamber instanceof Chamber.Elliptical)) {
            throw BadInputException.unsupported("chamber", "It needs a rectangular or elliptical chamber.", "");
        }
        // Fitted so that all orders err about alike, near 1e-4 in the impedance of a single bend.
        double radiansPerCell = Math.max(0.6, 1.75 * settings.order() - 1.5);
        Cells cells = Cells.choose(settings.cells(), chamber, radiansPerCell / wavenumber, refinement);
        return new DgLayout(chamber, settings.order(), cells, radiansPerCell / cells.size(chamber));
    }
}
