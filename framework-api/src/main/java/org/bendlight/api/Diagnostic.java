package org.bendlight.api;

import org.bendlight.api.result.Results;

/** Turns what a solver computes into tables, headline numbers and snapshots, through the capability {@code C}. */
public interface Diagnostic<C> {
    /** The capability that the solver must offer. */
    Class<C> needs();

    /** Tells the solver what to record, before the run and without heavy work. */
    Measurement attach(C solver);

    /** A diagnostic that is attached to a solver. */
    @FunctionalInterface
    interface Measurement {
        /** Called once, before the solver's run, for a diagnostic that reports as the run goes. */
        default void start(Results results) {}

        /** Called once, after the solver's run. */
        void report(Results results);

        /** Called in place of that if the run has failed, for a diagnostic whose rows so far are worth keeping. */
        default void reportSoFar(Results results) {}
    }
}
