package org.bendlight.lw.wake;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Section;
import org.bendlight.api.model.Survey;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.csr1d.BendGroup;
import org.bendlight.lw.csr1d.LineModel;
import org.bendlight.lw.csr1d.RadiationSteps;
import org.bendlight.lw.csr1d.Shielding;
import org.bendlight.lw.csr1d.StretchLimits;

/**
 * A stretch of a machine as a field solver needs it: bends and drifts in the horizontal plane from s = 0. A stretch with vertical bends is turned
 * into that plane together with its chamber.
 *
 * @param start where it starts in the machine
 * @param upright whether it has been turned
 */
public record PlanarStretch(double start, Beamline beamline, boolean upright) {
    /** Bends count as in one plane if they are within this angle of it. */
    private static final double ALIGNED = 0.05;

    /** The stations of a table are this share of their distance from a magnet's end apart, but at least so many in an arc. */
    private static final double GROWTH = 0.1;

    private static final double LEAST_PER_ARC = 24;

    /** From the bunch's path. Where that only steers beside the design orbit, or out of the plane, it is taken as straight. */
    static PlanarStretch of(Beamline machine, Orbit path, Effect.Stretch stretch) {
        double end = Math.min(machine.finiteLength(), stretch.to());
        Orbit design = new Orbit(machine);
        List<Orbit.Arc> arcs = StretchLimits.arcs(path, stretch.from(), end, 10 * LineModel.SAME_PLACE);
        Orbit.Arc strongest = Collections.max(arcs, Comparator.comparingDouble(Orbit.Arc::angle));
        double plane = Shielding.isUpright(strongest) ? Math.PI / 2 : 0;
        List<Element> elements = new ArrayList<>();
        for (Orbit.Arc arc : arcs) {
            double length = Math.min(arc.end(), end) - Math.max(arc.start(), stretch.from());
            double askew = Math.abs(Math.sin(arc.tilt() - plane)) + Math.abs(arc.roll() - strongest.roll());
            if (askew > ALIGNED && askew * arc.angle() > BendGroup.STEERING) {
                throw BadInputException.atKey(
                        "",
                        "The bends of this stretch must be all horizontal or all vertical, and the one at s = "
                                + Dimension.LENGTH.format(arc.start()) + " is not.",
                        "Give each plane a stretch of its own with from and to, or use 'csr-1d' there.");
            }
            double inPlane = arc.curvature() * Math.cos(arc.tilt() - plane);
            boolean isDesigned = askew <= ALIGNED
                    && design.arc(arc.start() + arc.length() / 2).curvature() != 0;
            boolean bends = inPlane != 0 && (isDesigned || Math.abs(inPlane) * arc.length() > BendGroup.STEERING / 2);
            elements.add(bends ? IdealMagnet.bend(length, inPlane) : new Element.Drift(length));
        }
        return new PlanarStretch(stretch.from(), new Beamline(elements), plane != 0);
    }

    /** The machine's pipe in this plane, with the orbit through one of its points. */
    Chamber pipe(Chamber chamber, Section.Point orbit) {
        return pipe(chamber, upright, orbit);
    }

    /** The same for bends that are vertical, or are not. */
    public static Chamber pipe(Chamber chamber, boolean upright, Section.Point orbit) {
        if (!upright && orbit.x() == 0 && orbit.y() == 0) {
            return chamber;
        }
        UnaryOperator<Section.Point> move = upright
                ? point -> new Section.Point(point.y() - orbit.y(), orbit.x() - point.x())
                : point -> new Section.Point(point.x() - orbit.x(), point.y() - orbit.y());
        return new Chamber.Pipe(chamber.crossSection().orElseThrow().moved(move), chamber.material());
    }

    /**
     * Positions from 0 to the end that follow the field of a bunch which may become ten times shorter than this.
     *
     * @param refinement divides their distances
     */
    double[] stations(double rms, double refinement) {
        DoubleStream.Builder stations = DoubleStream.builder().add(0);
        double first = Double.POSITIVE_INFINITY;
        for (Survey.Arc arc : beamline.arcs()) {
            first = arc.curvature() == 0 ? first : RadiationSteps.inBend(arc.length(), arc.curvature(), rms / 10) / 2;
            // Before the first bend the field is steady.
            double longest = Double.isInfinite(first) ? first : arc.length() / LEAST_PER_ARC;
            double step = Math.min(longest, first) / refinement;
            for (double done = step; done + step / 2 < arc.length(); done += step) {
                stations.add(arc.start() + done);
                step = Math.min(longest, first + GROWTH * done) / refinement;
            }
            stations.add(arc.end());
        }
        return stations.build().toArray();
    }
}
