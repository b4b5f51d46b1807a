package org.bendlight.lw.csr3d;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.capability.ChamberPotentials;
import org.bendlight.api.capability.ChamberPotentials.FarPast;
import org.bendlight.api.capability.ChamberPotentials.Layout;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.model.Section;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.csr3d.EchoWindow.Stage;
import org.bendlight.lw.wake.PlanarStretch;

/**
 * What the field of a pipe has to hold on one stretch, as far as the optics foretells it.
 *
 * @param stages the bunch along the stretch
 */
record PipePlan(ChamberPotentials solver, EchoWindow window, List<Stage> stages) {
    /** kσ up to which a Gaussian needs the field. */
    static final double BAND = 5;

    /** A Gaussian is so many rms lengths long. */
    static final double EXTENT = 10;

    /** A bunch within this share of the gap from the middle counts as centred. */
    static final double CENTRED = 0.002;

    /** The paraxial equations need a fast bunch, and a T of so many rms lengths. */
    private static final double LEAST_GAMMA = 15;

    private static final double LEAST_WINDOW = 4;

    /** The walls count as parallel to the plane of the bends within this angle. */
    private static final double ALIGNED = 1e-2;

    /** The static field of a bunch has died out this many times the pipe's size over γ ahead of it. */
    private static final double AHEAD = 6;

    /** @throws BadInputException if the model does not hold for the pipe or the bunch */
    static PipePlan of(
            BendPlane plane,
            Effect.Stretch stretch,
            Chamber chamber,
            Preview preview,
            double restEnergy,
            Registry registry,
            String solver) {
        List<Preview.Cell> cells = preview.cells(stretch.from(), stretch.to());
        double tilt = plane.tilt(stretch.from());
        boolean upright = Math.abs(Math.sin(tilt)) > 0.5;
        if (cells.stream()
                .anyMatch(cell ->
                        Math.abs(plane.tilt(Math.max(stretch.from(), cell.from())) - (upright ? Math.PI / 2 : 0))
                                > ALIGNED)) {
            throw BadInputException.atKey("", "The pipe's walls are not parallel to the plane of the bends.", "");
        }
        List<Stage> stages = new ArrayList<>();
        for (Preview.Cell cell : cells) {
            Preview.Plane inPlane = upright ? cell.y() : cell.x();
            Preview.Plane across = upright ? cell.x() : cell.y();
            stages.add(new Stage(
                    Math.max(stretch.from(), cell.from()),
                    Math.min(stretch.to(), cell.to()),
                    cell.length(),
                    cell.energy() / restEnergy,
                    inPlane.mean(),
                    inPlane.size(),
                    upright ? -across.mean() : across.mean(),
                    across.size()));
        }
        double end = stages.get(stages.size() - 1).to();
        List<Element> elements = plane.arcs().stream()
                .skip(1)
                .<Element>map(arc -> arc.curvature() == 0
                        ? new Element.Drift(Math.min(end, arc.end()) - arc.start())
                        : IdealMagnet.bend(Math.min(end, arc.end()) - arc.start(), arc.curvature()))
                .toList();
        Chamber pipe = PlanarStretch.pipe(chamber, upright, new Section.Point(0, 0));
        EchoWindow window = new EchoWindow(plane, pipe.crossSection().orElseThrow());
        for (Stage stage : stages) {
            objection(stage, window.of(stage), 1).ifPresent(reason -> {
                throw BadInputException.atKey("", reason, "");
            });
        }
        return new PipePlan(
                registry.solver(solver, ChamberPotentials.class, new Beamline(elements), pipe), window, stages);
    }

    /** Why the paraxial equations do not hold for a bunch with this T, if they miss their limits by more than a factor. */
    static Optional<String> objection(Stage bunch, double window, double slack) {
        String where = "At s = " + Dimension.LENGTH.format(bunch.from()) + " the bunch is too ";
        return slack * bunch.gamma() < LEAST_GAMMA
                ? Optional.of(
                        where + "slow for the field of a pipe, which needs gamma above " + (int) LEAST_GAMMA + ".")
                : Optional.of(
                                where
                                        + "long or too near a wall for the field of a pipe, which needs the walls about seven rms lengths away.")
                        .filter(any -> slack * window < LEAST_WINDOW * bunch.length());
    }

    double shortest() {
        return stages.stream().mapToDouble(Stage::length).min().orElseThrow();
    }

    /** For a bunch whose structure is {@code detail} times as fine as a Gaussian's, and which has also been seen at some more stages. */
    Layout layout(List<Stage> seen, double detail, double refinement) {
        List<Stage> all = new ArrayList<>(stages);
        all.addAll(seen);
        double least = all.stream().mapToDouble(window::of).min().orElseThrow();
        double slowest = all.stream().mapToDouble(Stage::gamma).min().orElseThrow();
        Section section = window.section();
        return new Layout(
                EXTENT * all.stream().mapToDouble(Stage::length).max().orElseThrow(),
                stages.stream()
                                .mapToDouble(stage -> (stage.to() - stage.from())
                                        * (0.5 / (stage.gamma() * stage.gamma())
                                                + Math.abs(stage.x()
                                                        * window.plane()
                                                                .behind(stage.to())
                                                                .curvature())))
                                .sum()
                        + AHEAD * Math.min(section.width(), section.height()) / slowest,
                all.stream().mapToDouble(window::clearance).min().orElseThrow(),
                least,
                all.stream()
                        .mapToDouble(stage -> BAND * detail / stage.length() * least / window.of(stage))
                        .max()
                        .orElseThrow(),
                all.stream().allMatch(stage -> window.offCentre(stage) < CENTRED),
                refinement);
    }

    /** The field of a Gaussian, before any work. */
    FarPast gaussian(double refinement) {
        return solver.farPast(layout(List.of(), 1, refinement), 0, refinement * BAND / shortest());
    }

    /** About the seconds that a field takes on one thread of one rank. A bend takes some twelve steps, and a straight five. */
    double work(FarPast field) {
        double legs = window.plane().arcs().stream()
                .skip(1)
                .mapToDouble(arc -> arc.curvature() == 0 ? 5 : 12)
                .sum();
        return field.work(legs, legs);
    }
}
