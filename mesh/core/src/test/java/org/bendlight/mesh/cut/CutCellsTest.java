package org.bendlight.mesh.cut;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.result.Snapshot;
import org.junit.jupiter.api.Test;

/** Cut cells against the areas and chords of simple figures. */
class CutCellsTest {
    private static final Snapshot.Axis Z = new Snapshot.Axis(-1.37, 0.11, 27);
    private static final Snapshot.Axis X = new Snapshot.Axis(-1.41, 0.17, 18);

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    private static double area(GridWall.Shares shares) {
        return Arrays.stream(shares.of(FieldComponent.HY))
                        .mapToDouble(CutCellsTest::sum)
                        .sum()
                * Z.spacing()
                * X.spacing();
    }

    @Test
    void circleHasItsAreaAndChords() {
        GridWall.Shares shares = CutCells.of(Outline.circle(1), Z, X);
        assertEquals(Math.PI, area(shares), 1e-13);
        for (int k = 0; k < Z.points(); k++) {
            assertEquals(
                    2 * Math.sqrt(Math.max(0, 1 - Math.pow(Z.first() + k * Z.spacing(), 2))),
                    sum(shares.of(FieldComponent.EX)[k]) * X.spacing(),
                    1e-13);
        }
        for (int i = 0; i < X.points(); i++) {
            int column = i;
            assertEquals(
                    2 * Math.sqrt(Math.max(0, 1 - Math.pow(X.first() + i * X.spacing(), 2))),
                    Arrays.stream(shares.of(FieldComponent.EZ))
                                    .mapToDouble(row -> row[column])
                                    .sum()
                            * Z.spacing(),
                    1e-13);
        }
    }

    @Test
    void sectorOfARingHasItsArea() {
        PlanePoint centre = new PlanePoint(0, 0);
        Outline outline = new Outline(new PlanePoint(0.5, 0))
                .lineTo(new PlanePoint(1, 0))
                .arc(centre, 2)
                .lineTo(new PlanePoint(0.5 * Math.cos(2), 0.5 * Math.sin(2)))
                .arc(centre, -2);
        assertEquals(0.75, area(CutCells.of(outline, Z, X)), 1e-13);
    }
}
