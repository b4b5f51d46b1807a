package org.bendlight.fdtd.wall;

import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridWall;

/**
 * Zagorodnov, Schuhmann and Weiland's virtual cells (2003). A small face borrows a share of the face beyond its longer edge, until
 * the virtual face obeys Σ|c|·l ≤ 2A along each axis, with c the weights of its edges. The inverse permeability is Vᵀ·A⁻¹·V for
 * the matrix V of shares. That is symmetric, keeps the full step, and converges at second order.
 */
public final class UniformlyStableConformal implements GridWall {
    private static final int ROUNDS = 200;
    private static final double NEGLIGIBLE_SHARE = 1e-12;

    /** A face keeps at least this much of itself. */
    private static final double LEAST_OWN = 0.02;

    private record Face(FieldComponent field, int row, int column) {
        Face beside(FaceCoupling coupling, int steps) {
            return new Face(field, row + steps * coupling.rowStep(), column + steps * coupling.columnStep());
        }
    }

    /** The matrix V for the faces that borrow or lend. */
    private static final class Loans {
        final Map<Face, Map<Face, Double>> rows = new LinkedHashMap<>();
        final Shares shares;

        Loans(Shares shares) {
            this.shares = shares;
        }

        Map<Face, Double> of(Face face) {
            return rows.computeIfAbsent(face, key -> new LinkedHashMap<>(Map.of(key, 1.0)));
        }

        double area(Face face) {
            return shares.of(face.field())[face.row()][face.column()];
        }

        double edge(Face face, FaceCoupling coupling, int side) {
            return coupling.edge(shares, face.row(), face.column(), side);
        }

        /** Σ|c|·l − 2A. */
        double excess(Face face, FaceCoupling coupling) {
            Map<Face, Double> edges = new LinkedHashMap<>();
            double sum = 0;
            for (Map.Entry<Face, Double> member : of(face).entrySet()) {
                edges.merge(member.getKey(), -member.getValue(), Double::sum);
                edges.merge(member.getKey().beside(coupling, 1), member.getValue(), Double::sum);
                sum -= 2 * member.getValue() * area(member.getKey());
            }
            return sum
                    + edges.entrySet().stream()
                            .mapToDouble(edge -> Math.abs(edge.getValue()) * edge(edge.getKey(), coupling, 0))
                            .sum();
        }

        /** Borrows what a stiff face lacks, as far as its neighbour has it and it helps. */
        boolean borrow(Face face, FaceCoupling coupling) {
            double excess = excess(face, coupling);
            int side = edge(face, coupling, 1) > edge(face, coupling, 0) ? 1 : 0;
            Face lender = face.beside(coupling, 2 * side - 1);
            double edge = edge(face, coupling, side);
            if (excess <= NEGLIGIBLE_SHARE || edge == 0 || area(lender) == 0) {
                return false;
            }
            double loan = Math.min(excess / (2 * edge), of(lender).getOrDefault(lender, 0.0) - LEAST_OWN);
            of(face).merge(lender, loan, Double::sum);
            of(lender).merge(lender, -loan, Double::sum);
            return loan > NEGLIGIBLE_SHARE;
        }
    }

    @Override
    public boolean joinsFaces() {
        return true;
    }

    @Override
    public List<VirtualFace> apply(Shares shares) {
        Loans loans = new Loans(shares);
        FaceCoupling.ALL.forEach(coupling ->
                coupling.forStiffFaces(shares, 1, (k, i) -> loans.of(new Face(coupling.face(), k, i))));
        boolean changed = true;
        for (int round = 0; round < ROUNDS && changed; round++) {
            changed = false;
            for (Face face : List.copyOf(loans.rows.keySet())) {
                for (FaceCoupling coupling : FaceCoupling.ALL) {
                    changed |= coupling.face() == face.field() && loans.borrow(face, coupling);
                }
            }
        }
        // In a sharp corner there may be nothing left to borrow. Such a face grows instead.
        loans.rows.forEach((face, members) -> FaceCoupling.ALL.stream()
                .filter(coupling -> coupling.face() == face.field())
                .forEach(coupling -> shares.of(face.field())[face.row()][face.column()] +=
                        Math.max(0, loans.excess(face, coupling)) / (2 * members.getOrDefault(face, 1.0))));
        return loans.rows.entrySet().stream()
                .map(row -> new VirtualFace(
                        row.getKey().field(),
                        row.getValue().keySet().stream().mapToInt(Face::row).toArray(),
                        row.getValue().keySet().stream().mapToInt(Face::column).toArray(),
                        Doubles.toArray(row.getValue().values())))
                .toList();
    }
}
