package org.bendlight.api.result;

/**
 * A quantity over two others, drawn in colours.
 *
 * @param name the stem of its file name
 * @param xs the rising places along x, which need not be evenly spaced
 * @param values run fastest along x; NaN marks a missing one
 */
public record ColourMap(
        String name,
        String caption,
        Figure.Axis x,
        Figure.Axis y,
        Figure.Axis colour,
        double[] xs,
        double[] ys,
        double[] values) {}
