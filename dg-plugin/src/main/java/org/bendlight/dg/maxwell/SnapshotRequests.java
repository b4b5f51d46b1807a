package org.bendlight.dg.maxwell;

import static org.bendlight.dg.kernel.LinearCombinations.scaled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.maxwell.RecordingPlan.Findings;

/** The snapshots that diagnostics asked for: their canvases, and the sum over modes in global coordinates. */
final class SnapshotRequests {
    private record Order(double time, Consumer<Snapshot> receiver) {}

    private final List<Order> orders = new ArrayList<>();

    void request(double[] times, Consumer<Snapshot> receiver) {
        Arrays.stream(times).forEach(time -> orders.add(new Order(time, receiver)));
        orders.sort(Comparator.comparingDouble(Order::time));
    }

    int count() {
        return orders.size();
    }

    /** Each frame shows the narrowest window, which every run covers. */
    List<RecordingPlan.Frame> frames(WindowPath windowPath, PlaneDiscretization.Layout layout) {
        return orders.stream()
                .map(order -> new RecordingPlan.Frame(
                        order.time(),
                        layout.canvas(order.time() - windowPath.behind(0), order.time() + windowPath.ahead(0))))
                .toList();
    }

    /** Passes on the frames that all of these runs reached, for a bunch of this signed charge. */
    void deliver(List<RecordingPlan.Frame> frames, List<Findings> modes, Survey survey, double charge) {
        int reached = modes.stream()
                .mapToInt(findings -> findings.frames().size())
                .min()
                .orElse(0);
        for (int i = 0; i < reached; i++) {
            int index = i;
            List<float[][]> fields =
                    modes.stream().map(mode -> mode.frames().get(index)).toList();
            orders.get(i).receiver().accept(snapshot(frames.get(i), fields, survey, charge));
        }
    }

    private static Snapshot snapshot(RecordingPlan.Frame frame, List<float[][]> modes, Survey survey, double charge) {
        Snapshot.Triangles canvas = frame.canvas();
        int points = canvas.z().length;
        Snapshot.Triangles global = new Snapshot.Triangles(new double[points], new double[points], canvas.corners());
        double[][] sums = new double[3][points];
        for (int n = 0; n < points; n++) {
            PlanePoint point = survey.toGlobal(canvas.z()[n], canvas.x()[n]);
            global.z()[n] = point.along();
            global.x()[n] = point.across();
            for (float[][] mode : modes) {
                sums[0][n] += mode[0][n];
                sums[1][n] += mode[1][n];
                sums[2][n] += mode[2][n];
            }
        }
        Arrays.setAll(sums[2], n -> charge * sums[2][n] / Constants.VACUUM_IMPEDANCE);
        List<Column> fields = List.of(
                new Column("es_v_per_m", "Es", "V/m", scaled(charge, sums[0])),
                new Column("ex_v_per_m", "Ex", "V/m", scaled(charge, sums[1])),
                new Column("hy_a_per_m", "Hy", "A/m", sums[2]));
        String title = "The field in the midplane, with the bunch at s = " + Dimension.LENGTH.format(frame.time());
        return new Snapshot(
                "fields", title, global, fields, OptionalDouble.of(frame.time() / Constants.SPEED_OF_LIGHT));
    }
}
