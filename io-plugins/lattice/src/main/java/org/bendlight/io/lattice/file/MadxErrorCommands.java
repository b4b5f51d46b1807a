package org.bendlight.io.lattice.file;

import org.bendlight.api.BadInputException;

/** The commands of MAD-X that give the line in use errors or corrections. Only EALIGN is carried out. */
final class MadxErrorCommands {
    private final MadxSelection selection;
    private final boolean aligns;
    private boolean adds;

    /** {@code aligns} is false if the case ignores EALIGN. */
    MadxErrorCommands(MadxSelection selection, boolean aligns) {
        this.selection = selection;
        this.aligns = aligns;
    }

    static boolean changesLineInUse(MadxCommand command) {
        return command.name().matches("ealign|efcomp|seterr|correct|setcorr");
    }

    /** Takes a SELECT or an EOPTION. */
    void prepare(MadxCommand command) {
        selection.take(command);
        adds = command.flag("add").orElse(adds);
    }

    /** {@code leftOut} is for the users of the line if the command is not carried out. */
    void carryOut(MadxCommand command, MadxErrors errors, Remark leftOut) {
        if (!command.name().equals("ealign") || !aligns) {
            errors.remarks.add(leftOut);
            return;
        }
        try {
            errors.align(command, selection, adds);
        } catch (BadInputException fault) {
            errors.remarks.add(command.remark("%s cannot be carried out. " + fault.problem())
                    .unlessIgnored("ealign"));
        }
    }
}
