package org.bendlight.fdtd.solver;

import java.util.Optional;
import java.util.Set;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.RunLength;
import org.bendlight.api.model.Space;
import org.bendlight.fdtd.cavity.CavityScenario;
import org.bendlight.fdtd.setup.Sides;

/** Tells a closed chamber from one on a beamline, and refuses those that have no grid. */
record ChamberCheck(Space space, Assembly assembly, RunContext context) {
    /** Empty for a beamline. */
    Optional<CavityScenario> cavity(Beamline beamline, Chamber chamber, Optional<Source> source) {
        Optional<Excitation> excitation = source.filter(
                        found -> found instanceof Excitation.Initial || found instanceof Excitation.Dipole)
                .map(Excitation.class::cast);
        if (chamber.footprint().isPresent()) {
            Chamber.Footprint footprint = chamber.footprint().get();
            if (!beamline.elements().isEmpty()) {
                throw BadInputException.unsupported("beamline", "A closed chamber has no beamline.", "Remove it.");
            }
            if (source.isEmpty()) {
                throw BadInputException.unsupported(
                        "source",
                        "Solver 'fdtd' needs something to start its fields.",
                        "Use a bunch, pulse, plane-wave or random-field.");
            }
            Set<Axis> floor = space == Space.TWO_D ? Set.of() : Set.of(Axis.Y);
            Sides sides = new Sides(assembly, footprint.isRound() ? floor : Set.of(Axis.values()), space);
            RunLength length = assembly.runLength()
                    .orElseThrow(() -> BadInputException.inCase(
                            "solver",
                            "Nothing says how long the run is.",
                            "Add duration or steps, as in duration: 10 ns."));
            return Optional.of(new CavityScenario(footprint, chamber.height(), sides, length, excitation, context));
        }
        if (excitation.isPresent()
                || !(chamber.flat().isPresent()
                        || chamber.isFreeSpace()
                        || (!chamber.hasSideWalls() && space == Space.THREE_D))) {
            throw BadInputException.unsupported(
                    "chamber",
                    "Solver 'fdtd' has no grid for this chamber and source.",
                    excitation.isPresent()
                            ? "Use box or pillbox."
                            : "Use free-space, or a chamber with a flat floor and ceiling.");
        }
        if (beamline.finiteLength() == 0 || beamline.isEndless()) {
            throw BadInputException.unsupported(
                    "beamline",
                    "Solver 'fdtd' needs a beamline of finite length for this chamber.",
                    "List its elements, and give the last drift a length.");
        }
        return Optional.empty();
    }
}
