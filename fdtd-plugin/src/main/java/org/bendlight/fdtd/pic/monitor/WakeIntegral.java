package org.bendlight.fdtd.pic.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.fdtd.pic.BeamCase;
import org.bendlight.fdtd.pic.PicCycle;

/** Integrates Es along the orbit for witnesses at fixed distances from the centroid, from the start to the end of the beamline. */
final class WakeIntegral implements GridFields.Watch<double[]> {
    /** Samples are at most this share of the bunch length apart. The field changes far more slowly for a witness that keeps pace. */
    private static final double SPACING = 0.5;

    private final BeamCase beam;
    private final double[] z;
    private final UnaryOperator<double[]> transform;
    private final LongToDoubleFunction position;
    private final long interval;
    private final double length;
    private final double from;
    private final double[] sums;
    private final double[] last;

    WakeIntegral(
            BeamCase beam, double[] z, UnaryOperator<double[]> transform, LongToDoubleFunction position, double step) {
        this.beam = beam;
        this.z = z;
        this.transform = transform;
        this.position = position;
        interval = (long) Math.max(1, SPACING * beam.sigmaZ() / step);
        length = (double) interval * step * beam.beta();
        from = position.applyAsDouble(0);
        sums = new double[z.length];
        last = new double[z.length];
    }

    @Override
    public long next(long step) {
        return (step + interval - 1) / interval * interval;
    }

    /** Each sample stands for the way to half an interval on either side, and the last one for all that is left. */
    @Override
    public void see(long step, GridFields.View view) {
        double s = position.applyAsDouble(step);
        double end = beam.beamline().finiteLength();
        List<PlanePoint> fields = ((PicCycle.View) view)
                .electric(Arrays.stream(z)
                        .mapToObj(offset -> beam.survey().toGlobal(s + offset, 0))
                        .toList());
        for (int i = 0; i < z.length; i++) {
            double heading = beam.survey().heading(s + z[i]);
            double es =
                    fields.get(i).along() * Math.cos(heading) + fields.get(i).across() * Math.sin(heading);
            double low = Math.max(from, s - length / 2) + z[i];
            double high = s + length / 2 + z[i];
            if (low < end) {
                sums[i] += es * (Math.min(end, high) - low);
                last[i] = es * Math.max(0, end - high);
            }
        }
    }

    @Override
    public double[] result() {
        double charge = beam.bunch().species().sign() * beam.bunch().charge().orElseThrow();
        return transform.apply(IntStream.range(0, z.length)
                .mapToDouble(i -> -(sums[i] + last[i]) / charge)
                .toArray());
    }

    @Override
    public void transfer(Archive archive) {
        archive.fill(sums);
        archive.fill(last);
    }
}
