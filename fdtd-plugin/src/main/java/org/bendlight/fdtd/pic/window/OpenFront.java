package org.bendlight.fdtd.pic.window;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.grid.Register;
import org.bendlight.fdtd.grid.YeeGrid;

/**
 * The first planes of a window in free space. There the bunch's field does not die out, and nothing from a bend can get so far, so they
 * keep the field that they started with. Zeros would send a wave back through the bunch.
 */
final class OpenFront implements Resumable {
    private static final int PLANES = 4;

    private final YeeGrid grid;
    private final List<double[]> kept = new ArrayList<>();

    OpenFront(YeeGrid grid) {
        this.grid = grid;
    }

    /** The last plane lacks the differences that reach beyond it, and is passed over. */
    void remember() {
        grid.layout
                .fields()
                .forEach(field -> IntStream.range(0, PLANES)
                        .forEach(n -> kept.add(grid.split.ranks.broadcast(
                                grid.split.ranks.count() - 1,
                                grid.planes(Register.of(field))[grid.layout.z.cells() - 1 - n].clone()))));
    }

    void restore() {
        for (int n = 0; n < kept.size(); n++) {
            grid.set(grid.layout.fields().get(n / PLANES), grid.layout.z.cells() - 1 - n % PLANES, kept.get(n));
        }
    }

    @Override
    public void transfer(Archive archive) {
        archive.rows(kept);
    }
}
