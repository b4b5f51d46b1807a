package org.bendlight.io.lattice.madx;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands of MAD-X that {@link MadxReader} does not carry out: each is either harmless, or stops a run unless it is ignored. */
final class OtherCommands {
    static final String SAVE_IT = "Let MAD-X write the lattice with SAVE, and read that.";

    /** These compute, print or set up a computation, and leave elements, lines and variables as they are. */
    private static final Set<String> HARMLESS = words("""
            aperture assign coguess copyfile create deselect distribution dumpsequ emit fill fill_knob help ibs plot print
            printf readmytable readtable removefile renamefile resplot save save_state sddsin sddsout set setplot show
            shrink sixtrack sodd survey sxfwrite system threader title touschek twiss value write
            track endtrack dynap observe ripple run start
            constraint couple fix global gweight jacobian level lmdif migrad rmatrix siman simplex tmatrix weight
            coption getdisp getkick getorbit putdisp putkick putorbit readcorr usekick usemonitor eoption eprint esave etable
            ptc_align ptc_create_layout ptc_create_universe ptc_dumpmaps ptc_end ptc_enforce6d ptc_export_xml ptc_knob
            ptc_moments ptc_move_to_layout ptc_normal ptc_observe ptc_oneturnmap ptc_open_gino ptc_printframes
            ptc_printparametric ptc_refreshpartables ptc_select ptc_select_moment ptc_setswitch ptc_start ptc_track
            ptc_track_end ptc_track_shape ptc_trackline ptc_twiss rviewer select_ptc_normal
            """);

    private static final Set<String> CHANGE_PTC = words("""
            ptc_eplacement ptc_putbeambeam ptc_read_errors ptc_refresh_k ptc_script ptc_setfieldcomp ptc_setknobvalue ptc_varyknob
            """);

    private OtherCommands() {}

    static Set<String> words(String text) {
        return Stream.of(text.strip().split("\\s+")).collect(Collectors.toUnmodifiableSet());
    }

    static boolean isHarmless(String command) {
        return HARMLESS.contains(command);
    }

    /** The warning for a command that would change the lattice, with %s for its name and place; null for any other. */
    static @Nullable String warning(String command) {
        return switch (command) {
            case "ealign", "efcomp", "seterr" ->
                "The errors of %s are left out. Give an element its own displacement or strength.";
            case "correct", "setcorr", "taper" -> "The strengths that MAD-X would set in %s are left out.";
            case "setvars", "setvars_const", "setvars_knob", "setvars_lin" ->
                "The variables that MAD-X would take from a table in %s keep their earlier values. " + SAVE_IT;
            case "sxfread" -> "The lattice that MAD-X would read in %s is left out. " + SAVE_IT;
            default ->
                CHANGE_PTC.contains(command) ? "The changes to PTC's copy of the lattice in %s are left out." : null;
        };
    }
}
