package org.bendlight.lw.optics;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.ElementMap;

/** The finite elements of a beamline with their maps and wakes, as particles meet them. */
public record Lattice(List<Stage> stages, double length) {
    /** Positions that are nearer than this are one. */
    public static final double SAME_PLACE = 1e-9;

    /** An element at its place. {@code entry} is the path in the case that it comes from. */
    public record Stage(Element element, ElementMap map, List<Effect> wakes, double start, String entry) {
        public double end() {
            return start + element.length();
        }
    }

    /**
     * Refuses an element without a map.
     *
     * @param preset whether the solver is {@code csr-1d}, whose pole faces are all exact
     */
    public static Lattice of(Beamline beamline, String solver, boolean preset, Registry registry, RunContext context) {
        List<Stage> stages = new ArrayList<>();
        double s = 0;
        for (Element element : beamline.elements()) {
            String entry = registry.entryOf(stages.size());
            if (Double.isInfinite(element.length())) {
                context.notice("Tracking ends where the infinite drift starts.");
                break;
            }
            try {
                ElementMap map = element.map()
                        .orElseThrow(() -> BadInputException.unsupported(
                                entry,
                                "Solver '" + solver + "' cannot track particles through " + element.label()
                                        + ", which brings no map.",
                                "Its plugin has to give it one."));
                ElementMap exact = map.exact();
                if (!preset && !exact.equals(map)) {
                    context.notice(
                            "Some pole faces are linear, as EDGE_ORDER=1 is elegant's default. For their terms of second order, add exact-faces: true to the lattice's entry, or to the bend.");
                }
                stages.add(new Stage(element, preset ? exact : map, map.wakes(), s, entry));
            } catch (BadInputException fault) {
                throw fault.within(entry);
            }
            s += element.length();
        }
        return new Lattice(stages, s);
    }
}
