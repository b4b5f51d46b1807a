package org.bendlight.runtime.resources;

/**
 * What the solver and the diagnostics of a run took, without setting up and writing. A number that is not known is NaN.
 *
 * @param seconds by the clock on the wall
 * @param cpuSeconds of the run's own threads, so without the compiler, the garbage collector and other runs
 * @param unknowns of the largest system that was stepped
 * @param steps of all systems together
 */
public record Cost(double seconds, double cpuSeconds, double unknowns, double steps) {
    public static final Cost UNKNOWN = new Cost(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    public Cost withSeconds(double wall) {
        return new Cost(wall, cpuSeconds, unknowns, steps);
    }

    /** With the times of another run of the same case, where those are shorter. */
    public Cost orFaster(Cost other) {
        return new Cost(Math.min(seconds, other.seconds), Math.min(cpuSeconds, other.cpuSeconds), unknowns, steps);
    }
}
