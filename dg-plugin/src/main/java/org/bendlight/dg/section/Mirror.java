package org.bendlight.dg.section;

import static org.bendlight.dg.kernel.LinearCombinations.scaled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.dg.element.AreaRule;
import org.bendlight.dg.element.ElementBasis;
import org.bendlight.dg.element.Matrices;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.algebra.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The reflection x → −x of a DG field on a mesh that has this symmetry. K commutes with it, so its even and its odd
 * modes can be sought apart, each on half the unknowns, at a quarter of the cost.
 */
final class Mirror {
    /** The matrix that carries a function from an element to its image, and its transpose. */
    private record Carrier(double[][] there, double[][] back) {}

    /** An element at x &gt; 0 and its image. */
    private record Pair(int element, int image, Carrier carrier) {}

    private final List<Pair> pairs = new ArrayList<>();
    private final int[] components;
    private final int nodes;

    private Mirror(int[] components, int nodes) {
        this.components = components;
        this.nodes = nodes;
    }

    /** The reflection, unless elements straddle x = 0. */
    static Optional<Mirror> of(DgSpace space, int[] components) {
        Mirror mirror = new Mirror(components, space.nodes);
        TriangleMesh mesh = space.mesh;
        Map<List<ElementBasis>, Carrier> carriers = new HashMap<>();
        for (int e = 0; e < mesh.elements(); e++) {
            int element = e;
            if (IntStream.range(0, 3).allMatch(corner -> mesh.x(element, corner) >= 0)) {
                double centreX = (mesh.x(e, 0) + mesh.x(e, 1) + mesh.x(e, 2)) / 3;
                double centreY = (mesh.y(e, 0) + mesh.y(e, 1) + mesh.y(e, 2)) / 3;
                int image = space.locator.get().elementsAt(-centreX, centreY)[0];
                Carrier carrier = carriers.computeIfAbsent(List.of(space.bases[e], space.bases[image]), bases -> {
                    AreaRule rule = AreaRule.over(mesh, element, space.gauss);
                    DMatrixRMaj there = bases.get(1).values(image, scaled(-1, rule.x()), rule.y());
                    DMatrixRMaj map = Matrices.integrals(
                            there, rule.weights(), bases.get(0).values(element, rule.x(), rule.y()));
                    return new Carrier(CommonOps_DDRM.transpose(map, null).get2DData(), map.get2DData());
                });
                mirror.pairs.add(new Pair(e, image, carrier));
            }
        }
        return 2 * mirror.pairs.size() == mesh.elements() ? Optional.of(mirror) : Optional.empty();
    }

    /** The fields that the reflection multiplies by {@code parity}. It also reverses the x component. */
    DgModes.Subspace subspace(int parity) {
        return new DgModes.Subspace(half -> expand(half, parity), whole -> restrict(whole, parity));
    }

    private double[] expand(double[] half, int parity) {
        double[] whole = new double[2 * half.length];
        for (int block = 0; block < pairs.size() * components.length; block++) {
            Pair pair = pairs.get(block / components.length);
            int c = block % components.length;
            double[] own = Arrays.copyOfRange(half, block * nodes, (block + 1) * nodes);
            double[] image = Vectors.combination(own, pair.carrier().there());
            for (int i = 0; i < nodes; i++) {
                whole[first(pair.element(), c) + i] = Math.sqrt(0.5) * own[i];
                whole[first(pair.image(), c) + i] = weight(c, parity) * image[i];
            }
        }
        return whole;
    }

    private double[] restrict(double[] whole, int parity) {
        double[] half = new double[whole.length / 2];
        for (int block = 0; block < pairs.size() * components.length; block++) {
            Pair pair = pairs.get(block / components.length);
            int c = block % components.length;
            int from = first(pair.image(), c);
            double[] image = Vectors.combination(
                    Arrays.copyOfRange(whole, from, from + nodes),
                    pair.carrier().back());
            for (int i = 0; i < nodes; i++) {
                half[block * nodes + i] =
                        Math.sqrt(0.5) * whole[first(pair.element(), c) + i] + weight(c, parity) * image[i];
            }
        }
        return half;
    }

    private int first(int element, int c) {
        return (element * components.length + c) * nodes;
    }

    private double weight(int c, int parity) {
        return Math.sqrt(0.5) * (components[c] == 0 ? -parity : parity);
    }
}
