package org.bendlight.io.lattice.elegant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.bendlight.api.BeamlineEntry.SwitchedEffect;
import org.bendlight.api.tracking.Effect;
import org.bendlight.io.lattice.line.CaseEntry;
import org.bendlight.io.lattice.line.Translation;

/**
 * Where elegant lets collective forces and radiation act, by the switches of the elements. It is told of the elements in the order
 * of the line, since a CSRDRIFT depends on the last CSRCSBEND: it carries on that bend's field, and makes up for the elements between.
 */
final class Switches {
    /** In metres. A shorter stretch or gap is left over from rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The share by which two lengths in a file may differ through rounding. */
    private static final double SAME_LENGTH = 1e-3;

    private static final String CSR = "csr-1d";
    private static final String SPACE_CHARGE = "space-charge";

    /** The stretches so far. Each waits for the s at which the elements of the line start, which negative drifts still change. */
    private final List<Function<double[], SwitchedEffect>> pieces = new ArrayList<>();

    /** Whether the file switches each force on, off, or both. */
    private final Map<String, Set<Boolean>> forces = new TreeMap<>();

    /** The straight elements that no CSRDRIFT has yet made up for. */
    private final List<Integer> passed = new ArrayList<>();

    /** Whether a CSRCSBEND has left a field for the drifts. Without one, a CSRDRIFT has no space charge either. */
    private boolean afterBend;

    private boolean bendRadiates;
    private double previousLength;

    /** The length since the last element with space charge. */
    private double uncovered;

    /** Sentences on the forces that the file switches otherwise than the case. */
    List<String> remarksOn(Set<String> acting) {
        Map<String, String> flags = Map.of(
                Effect.COHERENT_RADIATION,
                "CSR",
                Effect.SPACE_CHARGE,
                "LSC",
                Effect.INCOHERENT_RADIATION,
                "ISR or SYNCH_RAD");
        return forces.keySet().stream()
                .filter(force -> forces.getOrDefault(force, Set.of()).contains(!acting.contains(force)))
                .map(force -> "The lattice has elements with " + flags.get(force)
                        + (acting.contains(force)
                                ? " off, but the case's effects decide: " + force + " acts there too."
                                : " on, but the case's effects decide: " + force + " is left out.")
                        + " To follow the file, give the solver effects: lattice.")
                .toList();
    }

    void add(Translation element) {
        int index = element.index;
        uncovered += element.length();
        switch (element.definition.type().name()) {
            case "CSRCSBEND" -> bend(index, element);
            case "CSRDRIFT" -> radiatingDrift(index, element);
            case "LSCDRIFT" -> spaceChargeDrift(index, element);
            case "RFCW" -> {
                if (element.has("lsc") && note(Effect.SPACE_CHARGE, element.isOn("lsc"))) {
                    over(index, SPACE_CHARGE, Map.of());
                }
            }
            default -> {}
        }
        incoherentRadiation(index, element);
        if (!element.is("CSRDRIFT") && !element.definition.isBend()) {
            passed.add(index);
        }
        previousLength = element.length();
    }

    private boolean note(String force, boolean on) {
        forces.computeIfAbsent(force, any -> new HashSet<>()).add(on);
        return on;
    }

    private void over(int index, String type, Map<String, String> keys) {
        pieces.add(s -> new SwitchedEffect(type, keys, s[index], s[index + 1]));
        uncovered = type.equals(SPACE_CHARGE) ? 0 : uncovered;
    }

    private void bend(int index, Translation element) {
        boolean bends = element.isOn("angle");
        bendRadiates = note(Effect.COHERENT_RADIATION, element.isOn("csr")) && bends;
        afterBend = bends && !element.isOn("block_csr");
        passed.clear();
        if (bendRadiates) {
            over(index, CSR, Map.of());
        }
    }

    private void radiatingDrift(int index, Translation element) {
        boolean csr = note(Effect.COHERENT_RADIATION, element.isOn("csr"));
        boolean spaceCharge = element.isOn("lsc_bins") && note(Effect.SPACE_CHARGE, true);
        passed.add(index);
        if (!afterBend || !(csr || spaceCharge)) {
            return;
        }
        for (int covered : passed) {
            if (csr && bendRadiates) {
                over(covered, CSR, Map.of());
            }
            if (spaceCharge) {
                over(covered, SPACE_CHARGE, Map.of());
            }
        }
        passed.clear();
    }

    /** One without length stands for the elements before it that have no space charge. What it has beyond their length stays a kick. */
    private void spaceChargeDrift(int index, Translation element) {
        double effective = element.isOn("auto_leffective") ? previousLength : element.number("leffective");
        if (!note(Effect.SPACE_CHARGE, element.isOn("lsc"))) {
            return;
        }
        if (element.length() == 0) {
            double covered = Math.min(Math.abs(effective), Math.max(0, uncovered));
            pieces.add(s -> new SwitchedEffect(SPACE_CHARGE, Map.of(), Math.max(0, s[index] - covered), s[index]));
            uncovered = 0;
            if (covered < (1 - SAME_LENGTH) * Math.abs(effective)) {
                element.add(new CaseEntry("space-charge-kick")).with("effective-length", Math.abs(effective) - covered);
            }
        } else {
            over(index, SPACE_CHARGE, Map.of());
        }
    }

    /** USE_RAD_DIST overrides both switches, and the ISR of a corrector needs its SYNCH_RAD. */
    private void incoherentRadiation(int index, Translation element) {
        boolean photons = element.isOn("use_rad_dist");
        boolean meanLoss = element.isOn("synch_rad") || photons;
        boolean spread = (element.isOn("isr")
                        && (meanLoss || !element.definition.type().name().contains("KICK")))
                || photons;
        if ((photons || element.has("isr") || element.has("synch_rad"))
                && note(Effect.INCOHERENT_RADIATION, meanLoss || spread)) {
            over(
                    index,
                    "incoherent-radiation",
                    Map.of("mean-loss", Boolean.toString(meanLoss), "excitation", Boolean.toString(spread)));
        }
    }

    /**
     * The stretches in the order of their starts.
     *
     * @param entrances the s of each element of the line, and then of the end
     */
    List<SwitchedEffect> stretches(double[] entrances) {
        List<SwitchedEffect> sorted = pieces.stream()
                .map(piece -> piece.apply(entrances))
                .filter(piece -> piece.to() - piece.from() >= NEGLIGIBLE)
                .sorted(Comparator.comparing(SwitchedEffect::type).thenComparingDouble(SwitchedEffect::from))
                .toList();
        List<SwitchedEffect> joined = new ArrayList<>();
        for (SwitchedEffect piece : sorted) {
            int last = joined.size() - 1;
            SwitchedEffect first = last >= 0 && continues(joined.get(last), piece) ? joined.remove(last) : piece;
            joined.add(new SwitchedEffect(piece.type(), piece.keys(), first.from(), Math.max(first.to(), piece.to())));
        }
        joined.sort(Comparator.comparingDouble(SwitchedEffect::from));
        return joined;
    }

    private static boolean continues(SwitchedEffect first, SwitchedEffect second) {
        return first.type().equals(second.type())
                && first.keys().equals(second.keys())
                && second.from() < first.to() + NEGLIGIBLE;
    }
}
