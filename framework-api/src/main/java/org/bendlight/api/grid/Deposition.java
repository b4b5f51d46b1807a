package org.bendlight.api.grid;

import java.util.Optional;

/** Turns the motion of particles into currents on a grid's edges. The particles' shape is a B-spline. */
public interface Deposition {
    /** The most particles in one call. */
    int BATCH = 256;

    /** The degree of the spline, from 1 to 3. */
    int order();

    /** How often a binomial filter passes over the current along z. */
    int filterPasses();

    /** A tool for one thread. */
    Tool newTool();

    /** What makes up for currents that do not conserve charge; empty if they do. */
    default Optional<Correction> correction() {
        return Optional.empty();
    }

    /** The name of the grid's OpenCL kernel that gives the same results, which is "esirkepov"; empty if there is none. */
    default Optional<String> deviceKernel() {
        return Optional.empty();
    }

    /** Straight moves of at most one cell along each axis. Positions count cells from the first node of the box. */
    record Moves(Columns from, Columns to, double[] weights) {}

    /** It may hold scratch space. */
    @FunctionalInterface
    interface Tool {
        /** Adds, at each edge's lower node, the weight that passes along the edge. No shape reaches the rim of the box. */
        void deposit(Moves moves, int count, Box box, Columns fluxes);
    }

    /** Adds fluxes that carry charge from where the field has too much to where it has too little. */
    @FunctionalInterface
    interface Correction {
        /** {@code surplus} is the weight on each node that the fluxes have brought, less what the particles have there. */
        void correct(double[] surplus, Box box, Triple cell, Columns fluxes);
    }
}
