package org.bendlight.api.result;

/** Where solvers and diagnostics put what they found. Tables are written at once, and so are the snapshots of a time series. */
public interface Results {
    void add(Table table);

    void add(Snapshot snapshot);

    void add(Headline headline);

    /** States how long a part of the solver's work took, for the summary. */
    default void timing(String phase, double seconds) {}

    /**
     * States the error estimate of a result as a share of its peak; NaN if none was made. One above the tolerance in
     * force earns a warning and exit code 3.
     */
    void accuracy(String result, double share);
}
