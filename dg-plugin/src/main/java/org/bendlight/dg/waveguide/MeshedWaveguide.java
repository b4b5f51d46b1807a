package org.bendlight.dg.waveguide;

import com.google.common.base.Suppliers;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Section;
import org.bendlight.mesh.GradedSectionMesher;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.algebra.LowestModes;

/**
 * A pipe of any section, whose modes come from finite elements. The cutoffs form a geometric series, so that wavenumbers share them. Each has
 * a mesh of its own, with more layers at the corners than the last, and so the change from one to the next shows the error of the mesh too.
 */
public final class MeshedWaveguide implements Waveguide {
    /** The phase of a mode at the cutoff across one triangle. */
    private static final double RADIANS_PER_TRIANGLE = 5;

    /** Finer layers would be lost to rounding. */
    private static final int MOST_LAYERS = 14;

    /** How many dense matrices between the patterns on a resistive wall are held at once. */
    private static final int WALL_MATRICES = 4;

    private final Section section;
    private final boolean resistive;
    private final boolean upperHalf;
    private final double area;
    private final double lowest;
    private final Map<Integer, Supplier<ModeSet>> all = new ConcurrentHashMap<>();

    /** The mesh of the lowest cutoff, by its layers. It shows what the wall's details take. */
    private final Map<Integer, TriangleMesh> coarsest = new ConcurrentHashMap<>();

    public MeshedWaveguide(Section section, boolean resistive) {
        this.section = section;
        this.resistive = resistive;
        upperHalf = GradedSectionMesher.isMirrored(section);
        area = section.area() / (upperHalf ? 2 : 1);
        lowest = lowestCutoff(section);
    }

    /** A cutoff that takes in a few modes each way. */
    static double lowestCutoff(Section section) {
        return Math.PI * Math.max(4 / Math.min(section.width(), section.height()), 8 / Math.sqrt(section.area()));
    }

    @Override
    public Cutoff lowest() {
        return new Cutoff(lowest, lowest);
    }

    private int level(Cutoff cutoff) {
        return (int) Math.max(
                0, Math.ceil(Math.log(Math.max(cutoff.x(), cutoff.y()) / lowest) / Math.log(GROWTH) - 1e-6));
    }

    @Override
    public Cutoff refined(Cutoff guess, int level) {
        return rounded(Waveguide.super.refined(guess, level));
    }

    private Cutoff rounded(Cutoff cutoff) {
        return lowest().times(Math.pow(GROWTH, level(cutoff)));
    }

    /** The modes of each kind, by Weyl's law. */
    private double each(Cutoff cutoff) {
        return Math.ceil(area * Math.pow(rounded(cutoff).x(), 2) / (4 * Math.PI)) + 4;
    }

    @Override
    public String describe(Cutoff cutoff) {
        return String.format(Locale.ROOT, "%.0f modes from finite elements", 2 * each(cutoff));
    }

    /** Two meshes are worked on at a time, and the matrices of all lower cutoffs are kept. */
    @Override
    public double bytes(Cutoff cutoff, int fields) {
        double each = each(cutoff);
        TriangleMesh details = details(level(cutoff));
        double highest = rounded(cutoff).x();
        double triangles = details.elements()
                + 2.2 * area * (highest * highest - lowest * lowest) / Math.pow(RADIANS_PER_TRIANGLE, 2);
        double patterns = resistive ? ScalarSpace.ORDER * wallFaces(details, highest) : 0;
        double basis = LowestModes.basisSize(each);
        double search = 8
                * (triangles * ScalarSpace.NODES * (basis + 2 * each + 500)
                        + 5 * basis * basis
                        + WALL_MATRICES * patterns * patterns);
        return Math.max(1.5 * search, fields * ModeSet.passageBytes(2 * each, 1)) + 2 * 8 * 4 * each * each;
    }

    private TriangleMesh details(int level) {
        return coarsest.computeIfAbsent(layers(level), layers -> mesh(lowest, layers));
    }

    /** The rates are measured ones. */
    @Override
    public double wallCost() {
        TriangleMesh details = details(0);
        return 1.5e-3 * details.elements()
                + (resistive ? 5e-9 * Math.pow(ScalarSpace.ORDER * wallFaces(details, lowest), 3) : 0);
    }

    /** Each cutoff above the lowest adds faces along the whole wall. */
    private double wallFaces(TriangleMesh details, double cutoff) {
        double length = 0;
        int faces = 0;
        for (int face = 0; face < 3 * details.elements(); face++) {
            if (details.neighbour(face) == TriangleMesh.NONE) {
                length += details.edge(face).at(0.5).speed();
                faces++;
            }
        }
        return faces + length * (cutoff - lowest) / RADIANS_PER_TRIANGLE;
    }

    @Override
    public double cost(Cutoff cutoff) {
        return passageCost(2 * each(cutoff));
    }

    /** About the seconds for a few bends, with this many modes in one channel. */
    static double passageCost(double modes) {
        return 4e-9 * Math.pow(modes + 100, 3);
    }

    @Override
    public void prepare(Cutoff cutoff) {
        modes(cutoff, 0);
    }

    /** The loss on a wall converges only as the cube root of the size at a re-entrant corner, so it needs more layers. */
    private int layers(int level) {
        return Math.min(MOST_LAYERS, resistive ? 8 + 2 * level : 3 + level / 2);
    }

    private TriangleMesh mesh(double cutoff, int layers) {
        return GradedSectionMesher.mesh(section, RADIANS_PER_TRIANGLE / cutoff, layers, upperHalf);
    }

    @Override
    public ModeSet modes(Cutoff cutoff, int part) {
        return all.computeIfAbsent(
                        level(cutoff),
                        level -> Suppliers.memoize(() -> {
                            ScalarSpace space =
                                    new ScalarSpace(mesh(rounded(cutoff).x(), layers(level)), upperHalf);
                            return new MeshedModes(space, (int) each(cutoff)).modeSet(resistive);
                        }))
                .get();
    }
}
