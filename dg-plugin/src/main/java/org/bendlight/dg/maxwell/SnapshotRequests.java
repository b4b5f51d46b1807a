package org.bendlight.dg.maxwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;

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
    void deliver(List<RecordingPlan.Frame> frames, List<RecordingPlan.Findings> modes, Survey survey, double charge) {
        int reached = modes.stream()
                .mapToInt(findings -> findings.frames().size())
                .min()
                .orElse(0);
        for (int i = 0; i < reached; i++) {
            int index = i;
            Snapshot.Triangles canvas = frames.get(i).canvas();
            List<PlanePoint> points = IntStream.range(0, canvas.z().length)
                    .mapToObj(n -> survey.toGlobal(canvas.z()[n], canvas.x()[n]))
                    .toList();
            IntFunction<DoubleStream> sum = component -> IntStream.range(0, points.size())
                    .mapToDouble(n -> charge
                            * modes.stream()
                                    .mapToDouble(findings -> findings.frames().get(index)[component][n])
                                    .sum());
            orders.get(i)
                    .receiver()
                    .accept(new Snapshot(
                            "fields",
                            "The field in the midplane, with the bunch at s = "
                                    + Dimension.LENGTH.format(frames.get(i).time()),
                            new Snapshot.Triangles(
                                    points.stream()
                                            .mapToDouble(PlanePoint::along)
                                            .toArray(),
                                    points.stream()
                                            .mapToDouble(PlanePoint::across)
                                            .toArray(),
                                    canvas.corners()),
                            List.of(
                                    new Column(
                                            "es_v_per_m",
                                            "Es",
                                            "V/m",
                                            sum.apply(0).toArray()),
                                    new Column(
                                            "ex_v_per_m",
                                            "Ex",
                                            "V/m",
                                            sum.apply(1).toArray()),
                                    new Column(
                                            "hy_a_per_m",
                                            "Hy",
                                            "A/m",
                                            sum.apply(2)
                                                    .map(value -> value / Constants.VACUUM_IMPEDANCE)
                                                    .toArray())),
                            OptionalDouble.of(frames.get(i).time() / Constants.SPEED_OF_LIGHT)));
        }
    }
}
