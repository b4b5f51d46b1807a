package org.bendlight.runtime.casefile;

import java.util.List;
import org.bendlight.api.Role;

/** The sections at the top of a case that name no component, and which sections bear on the results. */
public final class Sections {
    public static final String STUDY = "study";
    public static final String OPTIMISE = "optimise";
    public static final String CHECKPOINT = "checkpoint";

    private Sections() {}

    /** A filled-in case without what a resumed run may change. */
    public static String decisive(String filledCase) {
        return without(filledCase, CHECKPOINT, STUDY, OPTIMISE, Role.BACKEND.section(), Role.PARTICLE_LAYOUT.section());
    }

    /** A filled-in case has every default written out, so two that differ only in their format are the same. */
    public static String withoutFormat(String filledCase) {
        return without(filledCase, CaseFile.FORMAT_KEY);
    }

    /** A filled-in case without what may differ between ranks: each may have a device of its own. */
    public static String sharedByRanks(String filledCase) {
        return without(filledCase, STUDY, Role.BACKEND.section());
    }

    /** The same for a case as it was typed. The text serves only for comparing. */
    public static String typedForAllRanks(CaseNode root) {
        return YamlWriter.flow(root.without(List.of(Role.BACKEND.section())).plain());
    }

    private static String without(String filledCase, String... sections) {
        return filledCase.replaceAll("(?m)^(" + String.join("|", sections) + "):.*\\R([ -].*\\R)*", "");
    }
}
