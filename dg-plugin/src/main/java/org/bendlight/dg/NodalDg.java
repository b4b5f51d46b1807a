package org.bendlight.dg;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.dg.plane.PlaneLayout;
import org.bendlight.dg.section.Cells;
import org.bendlight.dg.section.DgLayout;

/**
 * The nodal discontinuous Galerkin method on triangles, as Bizzozero and co-authors apply it to the paraxial equation
 * (FEL 2013) and to Maxwell's equations (IPAC 2017). A smooth field converges at order N + 1. The paraxial field has
 * terms r²·log r at the beam, which hold the impedance to about the fourth power of the cell size.
 */
public record NodalDg(Settings settings) implements SectionDiscretization, PlaneDiscretization {
    /** The numerical flux of the time-domain method. */
    public enum Flux {
        UPWIND,
        CENTRAL
    }

    /** The known part of the time-domain field, which the mesh need not carry. */
    public enum Shift {
        SELF_FIELD,
        STEP
    }

    /** The arithmetic of the time steps. */
    public enum Precision {
        SINGLE,
        DOUBLE
    }

    /** The keys of this discretization. */
    public record Settings(
            @Key(value = "degree N of the polynomials", byDefault = "6", min = 1, max = 8, finer = Finer.WHEN_LARGER)
            int order,

            @Key(
                    value =
                            "for paraxial: the grid, with two triangles in each cell; by default as fine as the tolerance needs",
                    finer = Finer.WHEN_LARGER)
            Optional<Cells> cells,

            @Key(
                    value = "for maxwell: length of an element along s; by default as short as the tolerance needs",
                    unit = Dimension.LENGTH,
                    positive = true,
                    finer = Finer.WHEN_SMALLER)
            Optional<Double> size,

            @Key(
                    value =
                            "for maxwell: an element's width over its length; by default 1 to 3, from the angles of the waves",
                    min = 0.1,
                    max = 20)
            Optional<Double> aspect,

            @Key("for maxwell: the flux, upwind by default; central conserves energy, but keeps spurious waves")
            Optional<Flux> flux,

            @Key(
                    "for maxwell: what is taken out of the unknowns; self-field by default, or the paper's step in Hy, which needs a finer mesh")
            Optional<Shift> shift,

            @Key(
                    "for maxwell: the precision of the steps; by default single, which is twice as fast, where the solver picks the mesh and the tolerance leaves room")
            Optional<Precision> precision) {}

    @Override
    public boolean isFixed() {
        return settings.cells().isPresent() || settings.size().isPresent();
    }

    @Override
    public boolean runsOnDevice() {
        return true;
    }

    @Override
    public Set<Class<? extends Evolution>> offers() {
        return DgLayout.CAPABILITIES;
    }

    @Override
    public int order() {
        return Math.min(4, 2 * settings.order());
    }

    @Override
    public SectionDiscretization.Layout layout(Chamber.Uniform chamber, double wavenumber, double refinement) {

        refuse("size", settings.size(), "paraxial", "Remove it; 'cells' sets this solver's mesh.");
        refuse("aspect", settings.aspect(), "paraxial", "Remove it; 'cells' sets this solver's mesh.");
        refuse("flux", settings.flux(), "paraxial", "Remove it.");
        refuse("shift", settings.shift(), "paraxial", "Remove it.");
        refuse("precision", settings.precision(), "paraxial", "Remove it.");
        return DgLayout.of(chamber, settings.order(), settings.cells(), wavenumber, refinement);
    }

    @Override
    public PlaneDiscretization.Layout layout(Problem problem, double refinement) {
        refuse("cells", settings.cells(), "maxwell", "Remove it; 'size' sets this solver's mesh.");
        if (problem.chamber().mesh().isPresent()
                && (settings.size().isPresent() || settings.aspect().isPresent())) {
            throw BadInputException.atKey("", "The chamber brings its own mesh.", "Remove size and aspect.");
        }
        return new PlaneLayout(
                problem, settings.order(), scheme(problem), settings.size(), settings.aspect(), refinement);
    }

    @Override
    public List<PlaneDiscretization.Field> startTogether(List<PlaneDiscretization.Layout> layouts, RunContext context) {
        return context.device()
                .map(device -> PlaneLayout.startTogether(
                        layouts.stream().map(PlaneLayout.class::cast).toList(), device, context))
                .orElseGet(() -> PlaneDiscretization.super.startTogether(layouts, context));
    }

    private PlaneLayout.Scheme scheme(Problem problem) {
        boolean upwind = settings.flux().orElse(Flux.UPWIND) == Flux.UPWIND;
        boolean selfField = settings.shift().orElse(Shift.SELF_FIELD) == Shift.SELF_FIELD;
        boolean refines = !isFixed() && problem.chamber().mesh().isEmpty();
        boolean single = settings.precision()
                .map(Precision.SINGLE::equals)
                .orElse(upwind && selfField && refines && 10 * singleRoundOff(problem) < problem.tolerance());
        if (single && !selfField) {
            throw BadInputException.atKey(
                    "precision", "The step in Hy needs double precision.", "Remove precision or shift.");
        }
        return new PlaneLayout.Scheme(upwind, selfField, single);
    }

    /** A bound on the share of the wake. Rounded coefficients change the speed of light a little, which moves the field against the bunch's finest detail. */
    private static double singleRoundOff(Problem problem) {
        double detail = Math.sqrt(-2 * Math.log(1e-3)) / problem.density().bandwidth(1e-3);
        return 1e-5 + 2e-7 * (problem.to() - problem.from()) / detail;
    }

    private static void refuse(String key, Optional<?> value, String solver, String remedy) {
        if (value.isPresent()) {
            throw BadInputException.atKey(key, "This key means nothing to solver '" + solver + "'.", remedy);
        }
    }
}
