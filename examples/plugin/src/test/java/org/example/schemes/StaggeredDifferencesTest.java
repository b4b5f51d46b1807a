package org.example.schemes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.bendlight.api.Plugin;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.RunRecord;
import org.bendlight.embed.Case;
import org.bendlight.testkit.DiscretizationContract;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class StaggeredDifferencesTest extends DiscretizationContract {
    @Override
    protected Plugin plugin() {
        return new ExamplePlugin();
    }

    @Override
    protected String name() {
        return "staggered";
    }

    @Override
    protected List<String> resolutions() {
        return List.of("cell: 1.25 mm", "cell: 0.625 mm");
    }

    /** The contract would let it refuse any of these three. */
    @Test
    void wakeOfAnOffsetBeamInAMetalPolygonIsThatOfModal() {
        Case run = Case.read(Path.of("antechamber.yaml")).withPlugin(plugin()).with("study", "");
        RunRecord modal = run.with("discretization", "modal").run();
        RunRecord own = run.with("discretization", name()).run();
        Column wake = modal.table("wake").column("wake_v_per_pc");
        assertArrayEquals(
                wake.values(), own.table("wake").column("wake_v_per_pc").values(), 0.03 * wake.peak());
        assertEquals(
                1,
                own.headline("wall_heat_v_per_pc").value()
                        / modal.headline("wall_heat_v_per_pc").value(),
                0.03);
    }
}
