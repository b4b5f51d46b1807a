package org.bendlight.dg.section;

import static org.bendlight.dg.kernel.LinearCombinations.combine;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.dg.kernel.ElementMatrices;
import org.bendlight.mesh.simd.Lanes;

/**
 * The DG operator for explicit steps, with the traces eliminated: û = −T·u summed over both sides of each edge, then K·u
 * = A·u + Tᵀ·û.
 */
final class DgProduct {
    private final ElementMatrices stiffness;
    private final ElementMatrices position;
    private final ElementMatrices toTraces;

    /** Pairs of slots that hold the same trace unknown. */
    private final int[] pairs;

    private final int traceSlots;

    /** Regroups the sparse matrices by element. {@code traces} is that of {@link DgAssembly}. */
    DgProduct(SectionOperator.Pencil pencil, int elements, int[] traces, int perEdge) {
        int unknowns = pencil.position().size();
        int local = unknowns / elements;
        int perElement = traces.length / elements;
        int rows = perElement * perEdge;
        stiffness = new ElementMatrices(elements, local, local);
        position = new ElementMatrices(elements, local, local);
        toTraces = new ElementMatrices(elements, rows, local);
        traceSlots = Lanes.padded(elements) * rows;
        int[] firstSlot = new int[pencil.stiffness().size() - unknowns];
        Arrays.fill(firstSlot, -1);
        IntStream.Builder shared = IntStream.builder();
        for (int element = 0; element < elements; element++) {
            int first = element * local;
            for (int i = 0; i < local; i++) {
                for (int j = 0; j < local; j++) {
                    stiffness.set(element, i, j, pencil.stiffness().get(first + i, first + j));
                    position.set(element, i, j, pencil.position().get(first + i, first + j));
                }
            }
            for (int row = 0; row < rows; row++) {
                int at = element * perElement + row / perEdge;
                // On a wall, both components name the same trace.
                if (traces[at] < 0 || (row >= perEdge && traces[at] == traces[at - 1])) {
                    continue;
                }
                int trace = traces[at] + row % perEdge;
                for (int j = 0; j < local; j++) {
                    toTraces.set(element, row, j, pencil.stiffness().get(trace, first + j));
                }
                int slot = ElementMatrices.slot(element, row, rows);
                if (firstSlot[trace - unknowns] >= 0) {
                    shared.add(firstSlot[trace - unknowns]).add(slot);
                }
                firstSlot[trace - unknowns] = slot;
            }
        }
        pairs = shared.build().toArray();
    }

    SectionOperator.Product bind(double alpha, double beta) {
        ElementMatrices volume = stiffness.combined(alpha, beta, position);
        double[] traceRe = new double[traceSlots];
        double[] traceIm = new double[traceSlots];
        return (re, im, outRe, outIm) -> {
            toTraces.multiply(re, im, traceRe, traceIm);
            exchange(traceRe, -alpha);
            exchange(traceIm, -alpha);
            volume.multiply(re, im, outRe, outIm);
            toTraces.addTransposed(traceRe, traceIm, outRe, outIm);
        };
    }

    /**
     * The matrices with the same entry of all elements side by side.
     *
     * @param partners for each trace value, the place of the one that the neighbour has, or −1
     */
    record SideBySide(int elements, double[] stiffness, double[] position, double[] toTraces, int[] partners) {}

    SideBySide sideBySide(int elements) {
        int rows = traceSlots / Lanes.padded(elements);
        IntUnaryOperator place = slot ->
                slot / Lanes.WIDTH % rows * elements + slot / Lanes.WIDTH / rows * Lanes.WIDTH + slot % Lanes.WIDTH;
        int[] partners = new int[rows * elements];
        Arrays.fill(partners, -1);
        for (int n = 0; n < pairs.length; n++) {
            partners[place.applyAsInt(pairs[n])] = place.applyAsInt(pairs[n ^ 1]);
        }
        return new SideBySide(
                elements,
                stiffness.sideBySide(elements),
                position.sideBySide(elements),
                toTraces.sideBySide(elements),
                partners);
    }

    private void exchange(double[] trace, double scale) {
        for (int n = 0; n < pairs.length; n += 2) {
            double sum = trace[pairs[n]] + trace[pairs[n + 1]];
            trace[pairs[n]] = sum;
            trace[pairs[n + 1]] = sum;
        }
        combine(trace, scale, trace, 0, trace);
    }
}
