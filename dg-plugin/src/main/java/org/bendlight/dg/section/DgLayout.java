package org.bendlight.dg.section;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.dg.element.ReferenceTriangle;
import org.bendlight.mesh.SectionMesher;
import org.bendlight.mesh.algebra.LowestModes;

/** A DG mesh of a cross-section. It covers the upper half only, unless an odd number of rows forbids that. */
public record DgLayout(Chamber.Uniform chamber, int order, Cells cells, double wavenumber)
        implements SectionDiscretization.Layout {
    /** What steppers can work through. */
    public static final Set<Class<? extends Evolution>> CAPABILITIES = OperatorPart.CAPABILITIES;

    /** Java's arrays end here. */
    private static final double MAX_ENTRIES = 2e9;

    /** The given cells refined, or else those that carry a transverse wavenumber. */
    public static DgLayout of(
            Chamber.Uniform chamber, int order, Optional<Cells> given, double wavenumber, double refinement) {
        // Fitted so that all orders err about alike, near 1e-4 in the impedance of a single bend.
        double radiansPerCell = Math.max(0.6, 1.75 * order - 1.5);
        Cells cells = Cells.choose(given, chamber, radiansPerCell / wavenumber, refinement);
        return new DgLayout(chamber, order, cells, radiansPerCell / cells.size(chamber));
    }

    private boolean upperHalf() {
        return cells.y() % 2 == 0;
    }

    /** A curved wall couples the two components; a rectangle's does not. */
    private int components() {
        return chamber.isRectangular() ? 1 : 2;
    }

    private double elements() {
        return (upperHalf() ? 1.0 : 2.0) * cells.x() * cells.y();
    }

    /** The unknowns of one part. */
    private double unknowns() {
        return elements() * ReferenceTriangle.nodes(order) * components();
    }

    private double modes(double cutoff) {
        return Math.min(unknowns(), components() * DgOperator.modesBelow(cutoff, chamber, upperHalf()));
    }

    /** The complex entries of one sparse factorisation: the elements, then the edges, whose fill grows as a logarithm. */
    private double factorEntries() {
        double traces = 1.5 * elements() * (order + 1) * components();
        return unknowns() * (ReferenceTriangle.nodes(order) + 3 * order + 11.0)
                + traces * (8 + (order + 1) * Math.log(elements() + 4) * (components() == 1 ? 2 : 3));
    }

    @Override
    public String description() {
        return String.format(
                Locale.ROOT, "order %d on %s (%.0f triangles)", order, cells.text(), 2.0 * cells.x() * cells.y());
    }

    @Override
    public double bytes(TimeStepper<?> stepper, double cutoff, int fields) {
        int nodes = ReferenceTriangle.nodes(order);
        int parts = 2 / components();
        double entries = unknowns() * (2 * nodes + 7.0 * (order + 1));
        // While it is built, a matrix takes three times its final space.
        double bytes = parts * ((fields > 0 ? 36 : 14) * entries + 16 * factorEntries());
        if (stepper.needs() == Eigenmodes.class) {
            double modes = modes(cutoff);
            double basis = Math.min(unknowns(), LowestModes.basisSize(modes));
            bytes += 8 * parts * modes * (unknowns() + modes);
            bytes += 8
                    * Math.max(
                            Math.min(fields, parts) * basis * (unknowns() + 4 * basis),
                            fields * 4.0 * (ModalField.REMEMBERED + 1) * modes * modes);
        } else if (stepper.needs() == ImplicitSolve.class) {
            bytes += 16.0 * fields * (stepper.workspace() + 1) * factorEntries();
        } else {
            bytes += 8
                    * unknowns()
                    * (components() * (2 * parts + 2.0 * fields) * (nodes + 2 * order)
                            + 2.0 * fields * (stepper.workspace() + 4));
        }
        return Math.max(entries, 2 * factorEntries()) > MAX_ENTRIES ? Math.max(bytes, 1e15) : bytes;
    }

    @Override
    public List<SectionDiscretization.Part> build() {
        DgSpace space = new DgSpace(SectionMesher.mesh(chamber, cells.x(), cells.y(), upperHalf()), order, upperHalf());
        List<DgAssembly> parts = components() == 1
                ? List.of(new DgAssembly(space, 0), new DgAssembly(space, 1))
                : List.of(new DgAssembly(space, 0, 1));
        for (int element = 0; element < space.mesh.elements(); element++) {
            DgSpace.Shape shape = space.shape(element);
            double[][] beam = space.beamIntegrals(element, shape);
            for (DgAssembly part : parts) {
                part.add(element, shape, beam);
            }
        }
        return parts.stream()
                .<SectionDiscretization.Part>map(part -> new OperatorPart(new DgOperator(part, chamber)))
                .toList();
    }

    /** The seconds that each of so many wavenumbers pays for building the operator. */
    private double building(double sharers) {
        return 2e-8 * factorEntries() * (order + 10) / sharers;
    }

    /** Those of an explicit stepper. The largest eigenvalue of the operator grows as the fourth power of the order. */
    private double stages(TimeStepper<?> stepper, double steps, double diffusion) {
        double stiff = diffusion * Math.pow(3 * (order + 1.0) * (order + 1) / cells.size(chamber), 2) / 2.8;
        return Math.max(steps, stiff) * stepper.order();
    }

    /** The rates are measured ones. */
    @Override
    public double work(TimeStepper<?> stepper, double cutoff, double steps, double diffusion, double sharers) {
        double building = building(sharers);
        if (stepper.needs() == Eigenmodes.class) {
            double modes = modes(cutoff);
            return building + 1e-10 * modes * modes * (5 * unknowns() + modes * (8 + 2.0 * sharers)) / sharers;
        }
        if (stepper.needs() == ImplicitSolve.class) {
            return building + 7e-10 * (steps + 40) * (stepper.workspace() + 1) * factorEntries();
        }
        return building
                + 3e-10 * stages(stepper, steps, diffusion) * unknowns() * (ReferenceTriangle.nodes(order) + 10);
    }

    /** A stage is two launches, which between them move six complex values for an unknown. The operations are fitted to measured times. */
    @Override
    public DeviceLoad deviceLoad(TimeStepper<?> stepper, double steps, double diffusion, double sharers) {
        double launches = 2 * stages(stepper, steps, diffusion);
        return DeviceLoad.of(launches, unknowns(), 6 * Double.BYTES, 12 * (ReferenceTriangle.nodes(order) + 10))
                .plus(DeviceLoad.onHost(building(sharers)));
    }

    /** Compares rough costs, counted in operations at the speed of dense algebra. */
    @Override
    public Class<? extends Evolution> fastest(double cutoff, int wavenumbers, double phase) {
        double modes = modes(cutoff);
        double byModes = modes * modes * (5 * unknowns() + modes * (8 + 2.0 * wavenumbers));
        double bySolves = wavenumbers * (phase + 250) * 25 * factorEntries();
        return byModes < bySolves ? Eigenmodes.class : ImplicitSolve.class;
    }
}
