package org.bendlight.io.lattice.elegant;

import java.util.List;
import org.bendlight.io.lattice.line.CaseEntry;
import org.bendlight.io.lattice.line.Needed;
import org.bendlight.io.lattice.line.SharedRules;
import org.bendlight.io.lattice.line.Translation;

/** The cavities and wakes of elegant. */
final class RfRules {
    private RfRules() {}

    /**
     * elegant's wave slips only if the cavity is cut into several kicks, and has the phase at the first. Its matrices for SRS cross each
     * slice at the speed of its entrance, which moves that place to the cavity's entrance. A reversed line keeps its ends.
     */
    static void cavity(Translation element) {
        String model = element.word("body_focus_model");
        boolean sliced = element.number("n_kicks") > 1;
        boolean standing = model.equals("srs");
        boolean radial = model.equals("tw1") && sliced;
        if (!standing && !radial && !model.isEmpty() && !model.equals("none")) {
            element.refuseKey("body_focus_model");
        }
        if (element.isOn("standing_wave") && sliced && !standing) {
            element.refuseKey("standing_wave");
        }
        if (!element.word("fiducial").matches("|t|tm.*|t,ave.*") && element.isOn("volt")) {
            refuseTiming(element, "fiducial");
        }
        if (element.number("t_reference") != -1 && element.isOn("volt")) {
            refuseTiming(element, "t_reference");
        }
        element.number("phase_reference");
        CaseEntry cavity = element.entry()
                .with("wave", standing ? "standing" : sliced ? "travelling" : "synchronous")
                .with("keeps-pace", !sliced)
                .with("phase-at", sliced && !standing ? element.length() / (2 * element.number("n_kicks")) : 0)
                .with("rf-focusing", radial)
                .with("edge-focusing", SharedRules.ends(element.isOn("end1_focus"), element.isOn("end2_focus")));
        if (addCavityWakes(element, cavity) || element.isOn("volt")) {
            element.add(cavity);
        }
    }

    private static void refuseTiming(Translation element, String key) {
        element.refuseKey(key, Needed.BY_PARTICLES, ", which times it otherwise than by the bunch's centre");
    }

    /** The phase of a TWLA is in radians, and π/2 on crest. */
    static void travellingWave(Translation element) {
        double phase =
                element.number("phase") + 2 * Math.PI * element.number("frequency") * element.number("time_offset");
        String fiducial = element.word("fiducial").replace(" ", "");
        boolean byMedian = fiducial.matches("|t,med.*");
        element.number("phase_reference");
        if (element.isOn("ez")) {
            if (!byMedian && !fiducial.matches("(t,)?ave.*")) {
                refuseTiming(element, "fiducial");
            }
            element.addThick(element.entry())
                    .with("voltage", element.number("ez") * element.length())
                    .with("phase", phase - Math.PI / 2)
                    .with("timing", byMedian ? "median" : "mean");
        }
    }

    /** Returns whether there are any. */
    private static boolean addCavityWakes(Translation element, CaseEntry cavity) {
        String common = element.text("wakefile").isEmpty() ? "" : "wakefile";
        boolean any = false;
        for (String plane : List.of("z", "x", "y")) {
            String wake = plane.equals("z") ? "zwake" : "trwake";
            String file = element.text(wake + "file").isEmpty() ? common : wake + "file";
            any |= addTable(element, cavity, plane, file, "w" + plane + "column", element.isOn(wake) ? 1 : 0);
        }
        double cell = element.number("cell_length");
        if (any && cell > 0) {
            cavity.with("cell-length", cell);
        } else if (any) {
            element.refuse(Needed.BY_TRACKING, "has wakes, but no CELL_LENGTH");
        }
        return any;
    }

    /** Gives an entry the wake of one plane, and returns true, if the element names its file and column. */
    private static boolean addTable(
            Translation element, CaseEntry entry, String plane, String fileKey, String columnKey, double factor) {
        String column = element.text(columnKey);
        String time = element.text("tcolumn");
        if (element.text(fileKey).isEmpty() || column.isEmpty() || factor == 0) {
            return false;
        }
        if (!element.reading.settings().wakes()) {
            element.leftOut.add("wake tables");
            return false;
        }
        String wake = "wake-" + plane;
        entry.with(wake + ".file", element.file(fileKey))
                .with(wake + ".time-column", time.isEmpty() ? "t" : time)
                .with(wake + ".column", column);
        if (factor != 1 || element.has("factor")) {
            entry.with(wake + ".factor", factor);
        }
        return true;
    }

    /** A WAKE is longitudinal, a TRWAKE has the dipole wakes, and a CWAKE all three. The source gives the charge of the one bunch. */
    static void wake(Translation element) {
        if (element.isOn("charge")) {
            element.leftOut.add("the CHARGE of wakes, in place of which the source's counts");
        }
        if (element.number("start_bunch") > 0) {
            element.refuseKey("start_bunch");
        }
        CaseEntry wake = element.entry();
        boolean wanted = element.reading.settings().wakes();
        boolean any = false;
        boolean hasColumn = false;
        for (String plane : List.of("z", "x", "y")) {
            String column = element.is("WAKE") && plane.equals("z") ? "wcolumn" : "w" + plane + "column";
            double factor = element.number("factor") * element.number(plane + "factor", 1);
            any |= addTable(element, wake, plane, "inputfile", column, factor);
            hasColumn |= !element.text(column).isEmpty();
        }
        if (any) {
            element.add(wake);
        } else if (wanted && (element.text("inputfile").isEmpty() || !hasColumn)) {
            element.refuse(Needed.BY_TRACKING, "does not name its file and column");
        }
        if (element.is("TRWAKE") ? !any : element.is("CWAKE") && !wanted) {
            // What else these have only qualifies wakes that do not act.
            element.definition.texts().keySet().forEach(element::passOver);
        }
        if (element.isOn("change_p0")) {
            element.add(new CaseEntry("reference-energy"));
        }
    }
}
