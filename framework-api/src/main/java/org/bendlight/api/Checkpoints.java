package org.bendlight.api;

/** Lets a solver stop and go on later. Its methods are thread-safe. With several ranks, {@link #isDue} and {@link #save} are collective: each rank passes its state, the first rank's archive is kept, and each loads from that. */
public interface Checkpoints {
    /**
     * Call this once, in {@link Solver#run}. It loads the state if the run is a resumed one, and says whether it did. From then on, an
     * interruption waits for the next {@link #save}, which may also come while the diagnostics report.
     */
    boolean resume(Resumable state);

    /** The number of steps between checkpoints that the case asks for; {@link Long#MAX_VALUE} if they go by the clock. */
    long interval();

    /** Whether the clock or the user asks for a checkpoint now. */
    boolean isDue();

    /** Saves the state that was given to {@link #resume}. If the user has interrupted the run, this ends it with an exception. */
    void save();
}
