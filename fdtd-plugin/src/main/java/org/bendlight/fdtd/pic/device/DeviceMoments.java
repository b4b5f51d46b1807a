package org.bendlight.fdtd.pic.device;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.model.Particles.Coordinate;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.GrowingBuffer;
import org.bendlight.fdtd.grid.DeviceGrid;
import org.bendlight.fdtd.grid.DeviceReduction;
import org.bendlight.fdtd.pic.push.PlaneCrossing;

/** Takes the particles on a device to the beam frame, and sums products of their coordinates there. */
public final class DeviceMoments {
    private static final List<Coordinate> ORDER = List.of(Coordinate.values());
    private static final int COORDINATES = ORDER.size();

    /** The first particle's coordinates, the sum of the squared weights, and the weighted sum of each product about that particle. */
    public record Found(double[] origin, double squaredWeights, double[] sums) {}

    private final DeviceParticles particles;
    private final Buffer frame;
    private final DeviceReduction reduction;
    private final GrowingBuffer look;
    private final Map<List<List<Coordinate>>, String> sources = new HashMap<>();

    DeviceMoments(DeviceGrid device, DeviceParticles particles, Buffer frame) {
        this.particles = particles;
        this.frame = frame;
        reduction = device.reduction;
        look = new GrowingBuffer(device.queue);
    }

    /** {@code packed} is the struct Look of moments.cl, with its magnets. */
    public Found of(List<List<Coordinate>> products, double[] packed) {
        double[] results = reduction.sums(
                COORDINATES + 1 + products.size(),
                new DeviceReduction.Launch(
                        sources.computeIfAbsent(products, this::source),
                        "moments",
                        new long[] {particles.runs()},
                        List.of(
                                particles.cloud(),
                                particles.positions,
                                particles.momenta,
                                particles.weighting(),
                                frame,
                                look.holding(packed))));
        return new Found(
                Arrays.copyOf(results, COORDINATES),
                results[COORDINATES],
                Arrays.copyOfRange(results, COORDINATES + 1, results.length));
    }

    private String source(List<List<Coordinate>> products) {
        Map<String, Object> macros = new HashMap<>(PlaneCrossing.LIMITS);
        macros.put("SUMS", products.size());
        macros.put(
                "TERMS",
                IntStream.range(0, products.size())
                        .mapToObj(n -> products.get(n).stream()
                                .map(factor -> " * d[" + ORDER.indexOf(factor) + "]")
                                .collect(Collectors.joining("", "sums[" + n + "] += weight", ";")))
                        .collect(Collectors.joining(" ")));
        return particles.source("moments.cl", macros);
    }
}
