package org.bendlight.io.lattice.file;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The cavities and wakes of elegant. */
final class ElegantRf {
    private ElegantRf() {}

    /** elegant's phase is 90° on crest. Its wave slips only if the cavity is cut into several kicks, and has the phase at the first.
     * Its matrices for SRS cross each slice at the speed of its entrance, which moves that place to the cavity's entrance.
     * A reversed line keeps its ends. */
    static void cavity(Translation element, boolean withWakes) {
        double voltage = element.number("volt");
        String model = element.text("body_focus_model").toLowerCase(Locale.ROOT);
        boolean sliced = element.number("n_kicks") > 1;
        boolean entryFocus = element.number("end1_focus") != 0;
        boolean exitFocus = element.number("end2_focus") != 0;
        boolean standing = model.equals("srs");
        boolean radial = model.equals("tw1") && sliced;
        if (!standing && !radial && !model.isEmpty() && !model.equals("none")) {
            element.refuseKey("body_focus_model");
        }
        if (element.number("standing_wave") != 0 && sliced && !standing) {
            element.refuseKey("standing_wave");
        }
        if (!element.text("fiducial").matches("(?i)|t|tm.*|t,ave.*") && voltage != 0) {
            refuseTiming(element, "fiducial");
        }
        if (element.number("t_reference", -1) != -1 && voltage != 0) {
            refuseTiming(element, "t_reference");
        }
        element.number("phase_reference");
        Entry entry = new Entry("cavity")
                .number("length", element.length(), "m")
                .number("voltage", voltage, "V")
                .number("frequency", element.number("freq", 500e6), "Hz")
                .number("phase", element.number("phase") - 90, "deg")
                .word("wave", standing ? "standing" : sliced ? "travelling" : "synchronous")
                .word("keeps-pace", !sliced)
                .unlessZero(
                        "phase-at", sliced && !standing ? element.length() / (2 * element.number("n_kicks")) : 0, "m")
                .word("rf-focusing", radial)
                .word("edge-focusing", entryFocus ? (exitFocus ? "both" : "entry") : (exitFocus ? "exit" : "none"))
                .word("reference", element.number("change_p0") != 0 ? "bunch" : "fixed");
        element.displaced(entry, "dz");
        boolean hasWakes = withWakes && cavityWakes(element, entry);
        if (voltage != 0 || hasWakes) {
            element.entries.add(entry);
        }
    }

    private static void refuseTiming(Translation element, String key) {
        element.refuseKey(
                key, Translation.Needed.BY_PARTICLES, ", which times it otherwise than by the bunch's centre");
    }

    /** The phase of a TWLA is in radians, and π/2 on crest. Its ends do not focus. */
    static void travellingWave(Translation element) {
        double gradient = element.number("ez");
        double frequency = element.number("frequency", 2856e6);
        double phase = element.number("phase") + 2 * Math.PI * frequency * element.number("time_offset");
        String fiducial = element.text("fiducial").replace(" ", "");
        boolean byMedian = fiducial.matches("(?i)|t,med.*");
        if (!byMedian && !fiducial.matches("(?i)(t,)?ave.*") && gradient != 0) {
            refuseTiming(element, "fiducial");
        }
        element.number("phase_reference");
        element.displaced(
                (gradient == 0 ? new Entry() : element.addThick("cavity"))
                        .number("voltage", gradient * element.length(), "V")
                        .number("frequency", frequency, "Hz")
                        .number("phase", phase - Math.PI / 2, "rad")
                        .word("wave", "travelling")
                        .word("rf-focusing", element.number("focussing", 1) != 0)
                        .word("timing", byMedian ? "median" : "mean")
                        .word("edge-focusing", "none")
                        .word("reference", element.number("change_p0") != 0 ? "bunch" : "fixed"),
                "dz");
    }

    /** The source gives the charge, and there is one bunch. */
    private static void singleBunch(Translation element) {
        if (element.number("charge") != 0) {
            element.leftOut.add("the CHARGE of wakes, in place of which the source's counts");
        }
        if (element.number("start_bunch", -1) > 0) {
            element.refuseKey("start_bunch");
        }
    }

    private static boolean cavityWakes(Translation element, Entry entry) {
        String common = element.text("wakefile").isEmpty() ? "" : "wakefile";
        String longitudinal = element.text("zwakefile").isEmpty() ? common : "zwakefile";
        String transverse = element.text("trwakefile").isEmpty() ? common : "trwakefile";
        boolean any =
                table(element, entry, "wake-z", longitudinal, "wzcolumn", element.number("zwake", 1) == 0 ? 0 : 1);
        any |= table(element, entry, "wake-x", transverse, "wxcolumn", element.number("trwake", 1) == 0 ? 0 : 1);
        any |= table(element, entry, "wake-y", transverse, "wycolumn", element.number("trwake", 1) == 0 ? 0 : 1);
        double cell = element.number("cell_length");
        if (any && !(cell > 0)) {
            element.refuse(Translation.Needed.BY_TRACKING, "has wakes, but no CELL_LENGTH");
        }
        if (any && cell > 0) {
            entry.number("cell-length", cell, "m");
        }
        return any;
    }

    /** Adds a table, if the element names its file and column. */
    private static boolean table(
            Translation element, Entry entry, String key, String fileKey, String columnKey, double factor) {
        String column = element.text(columnKey);
        String time = element.text("tcolumn");
        if (element.text(fileKey).isEmpty() || column.isEmpty() || factor == 0) {
            return false;
        }
        if (!element.options.wakes()) {
            element.leftOut.add("wake tables");
            return false;
        }
        Entry table = new Entry()
                .quoted("file", element.file(fileKey))
                .quoted("time-column", time.isEmpty() ? "t" : time)
                .quoted("column", column);
        entry.word(key, factor != 1 || element.has("factor") ? table.number("factor", factor, "") : table);
        return true;
    }

    static void wake(Translation element) {
        singleBunch(element);
        Entry entry = new Entry("wake").word("long-bunch", element.number("allow_long_beam") != 0 ? "allow" : "stop");
        if (table(element, entry, "wake-z", "inputfile", "wcolumn", element.number("factor", 1))) {
            element.entries.add(entry);
        } else {
            requireNamed(element, "wcolumn");
        }
        if (element.number("change_p0") != 0) {
            element.add("reference-energy");
        }
    }

    static void dipoleWake(Translation element) {
        singleBunch(element);
        Entry entry = element.displaced(new Entry("wake"), "dz");
        double factor = element.number("factor", 1);
        boolean any = table(element, entry, "wake-x", "inputfile", "wxcolumn", factor * element.number("xfactor", 1));
        any |= table(element, entry, "wake-y", "inputfile", "wycolumn", factor * element.number("yfactor", 1));
        if (any) {
            element.entries.add(entry);
            Stream.of("x_drive_exponent", "y_drive_exponent")
                    .filter(key -> element.number(key, 1) != 1)
                    .forEach(element::refuseKey);
        } else {
            requireNamed(element, "wxcolumn", "wycolumn");
            element.definition().texts().keySet().forEach(element::text);
        }
    }

    /** A CWAKE has the tables of a WAKE and a TRWAKE. Those of quadrupole and constant wakes stay unread, and so are refused. */
    static void combinedWake(Translation element) {
        singleBunch(element);
        Entry entry = element.displaced(new Entry("wake"), "dz")
                .word("long-bunch", element.number("allow_long_beam") != 0 ? "allow" : "stop");
        boolean any = false;
        for (String plane : List.of("z", "x", "y")) {
            double factor = element.number("factor", 1) * element.number(plane + "factor", 1);
            any |= table(element, entry, "wake-" + plane, "inputfile", "w" + plane + "column", factor);
        }
        if (any) {
            element.entries.add(entry);
        } else {
            requireNamed(element, "wzcolumn", "wxcolumn", "wycolumn");
        }
        if (!element.options.wakes()) {
            element.definition().texts().keySet().forEach(element::text);
        }
        if (element.number("change_p0") != 0) {
            element.add("reference-energy");
        }
    }

    private static void requireNamed(Translation element, String... columns) {
        if (element.options.wakes()
                && (element.text("inputfile").isEmpty()
                        || Stream.of(columns).allMatch(key -> element.text(key).isEmpty()))) {
            element.refuse(Translation.Needed.BY_TRACKING, "does not name its file and column");
        }
    }
}
