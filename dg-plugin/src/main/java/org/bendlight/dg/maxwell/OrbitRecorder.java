package org.bendlight.dg.maxwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.dg.element.GaussRule;
import org.bendlight.dg.maxwell.RecordingPlan.Reading;

/**
 * Takes the readings of one run. A witness at z passes s at the time s − z, so each tap on the orbit keeps its last four
 * values and interpolates them to the witnesses that have just passed. Integrals use Gauss points on each face, and so
 * end exactly on the last plane.
 */
final class OrbitRecorder implements Resumable {
    private static final int GAUSS_POINTS = 10;
    private static final int HISTORY = 4;

    /** A point that feeds one station's reading, or with a negative index all the integrals. */
    private record Tap(double s, double weight, int reading) {}

    private final PlaneDiscretization.Field field;
    private final List<Reading> readings;
    private final List<Tap> taps = new ArrayList<>();
    private final double[] positions;
    private final double[][] sortedZ;
    private final double[][] sums;
    private final double[] times = new double[HISTORY];
    private final double[][] history;
    private final double tail;
    private final double head;
    private final double slack;
    private int samples;
    private int first;
    private int past;

    /** {@code interval} is the longest time between two calls of {@link #sample}. */
    OrbitRecorder(PlaneDiscretization.Field field, List<Reading> readings, double end, double interval) {
        this.field = field;
        this.readings = readings;
        GaussRule gauss = GaussRule.of(GAUSS_POINTS);
        double[] vertices = field.orbitVertices();
        for (int i = 1; i < vertices.length && vertices[i - 1] < end; i++) {
            double length = Math.min(vertices[i], end) - vertices[i - 1];
            for (int n = 0; n < gauss.size(); n++) {
                taps.add(new Tap(vertices[i - 1] + length * gauss.points()[n], length * gauss.weights()[n], -1));
            }
        }
        for (int r = 0; r < readings.size(); r++) {
            if (readings.get(r).station().isPresent()) {
                taps.add(new Tap(readings.get(r).station().getAsDouble(), 1, r));
            }
        }
        taps.sort(Comparator.comparingDouble(Tap::s));
        positions = taps.stream().mapToDouble(Tap::s).toArray();
        history = new double[HISTORY][positions.length];
        sortedZ = readings.stream()
                .map(reading -> Arrays.stream(reading.z())
                        .map(z -> z + 0.0)
                        .sorted()
                        .distinct()
                        .toArray())
                .toArray(double[][]::new);
        sums = Arrays.stream(sortedZ).map(z -> new double[z.length]).toArray(double[][]::new);
        tail = Arrays.stream(sortedZ).mapToDouble(z -> z[0]).min().orElse(0);
        head = Arrays.stream(sortedZ).mapToDouble(z -> z[z.length - 1]).max().orElse(0);
        slack = HISTORY * interval;
    }

    @Override
    public void transfer(Archive archive) {
        samples = archive.count(samples);
        first = archive.count(first);
        past = archive.count(past);
        archive.fill(times);
        Stream.concat(Stream.of(history), Stream.of(sums)).forEach(archive::fill);
    }

    /** Reads the field at a time later than the last. The reading counts once the field has caught up. */
    void sample(double time) {
        while (past < positions.length && positions[past] <= time + head + slack) {
            past++;
        }
        while (first < past && positions[first] < time + tail - slack) {
            first++;
        }
        int sample = samples++;
        int firstTap = first;
        int pastTap = past;
        field.readOrbitLater(
                positions, first, past, history[sample % HISTORY], () -> take(sample, time, firstTap, pastTap));
    }

    /** Takes in a sample that has just been written into the history. */
    private void take(int sample, double time, int firstTap, int pastTap) {
        times[sample % HISTORY] = time;
        if (sample + 1 >= HISTORY) {
            double from = times[(sample - 2) % HISTORY];
            double to = times[(sample - 1) % HISTORY];
            for (int tap = firstTap; tap < pastTap; tap++) {
                for (int r = 0; r < readings.size(); r++) {
                    if (taps.get(tap).reading() == (readings.get(r).station().isPresent() ? r : -1)) {
                        deposit(tap, r, from, to);
                    }
                }
            }
        }
    }

    /** Serves the witnesses that passed a tap after the time {@code from}, and not after {@code to}. */
    private void deposit(int tap, int reading, double from, double to) {
        double[] z = sortedZ[reading];
        int found = Arrays.binarySearch(z, positions[tap] - to);
        for (int j = found < 0 ? -found - 1 : found; j < z.length && z[j] < positions[tap] - from; j++) {
            double time = positions[tap] - z[j];
            for (int a = 0; a < HISTORY; a++) {
                double weight = taps.get(tap).weight();
                for (int b = 0; b < HISTORY; b++) {
                    weight *= a == b ? 1 : (time - times[b]) / (times[a] - times[b]);
                }
                sums[reading][j] += weight * history[a][tap];
            }
        }
    }

    /** Each reading's result, for a mode of this amplitude per coulomb. */
    List<double[]> results(double amplitude) {
        return IntStream.range(0, readings.size())
                .mapToObj(r -> readings.get(r)
                        .transform()
                        .apply(Arrays.stream(readings.get(r).z())
                                .map(z -> amplitude * sums[r][Arrays.binarySearch(sortedZ[r], z + 0.0)])
                                .toArray()))
                .toList();
    }
}
