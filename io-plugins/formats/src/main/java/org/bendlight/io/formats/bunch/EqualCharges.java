package org.bendlight.io.formats.bunch;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Particles;

/**
 * Stratified resampling, for codes whose particles all have one charge. The bunch is cut along z into as many equal parts of its charge
 * as it has particles, and one particle is drawn from each, by its weight. So no mean is biased, no period in the weights can alias, and
 * the charge ahead of any z is right to one particle's.
 */
public final class EqualCharges {
    private EqualCharges() {}

    /** The memory that it takes for each particle of a source. */
    public static double bytesPerParticle(Optional<Source> source) {
        return Bunch.of(source).filter(Bunch::isWeighted).isPresent() ? Long.BYTES + Integer.BYTES : 0;
    }

    /** For each of the new particles, the index of the one that it repeats. Equal charges stay as they are. */
    public static IntUnaryOperator of(Particles particles) {
        if (particles.weights() == null) {
            return IntUnaryOperator.identity();
        }
        long[] order = alongZ(particles);
        double part = particles.totalWeight() / order.length;
        SplittableRandom random = new SplittableRandom(order.length);
        int[] drawn = new int[order.length];
        double passed = 0;
        for (int n = 0, next = 0; n < drawn.length; n++) {
            double lot = (n + random.nextDouble()) * part;
            while (passed <= lot && next < order.length) {
                passed += particles.weight((int) order[next++]);
            }
            drawn[n] = (int) order[next - 1];
        }
        Arrays.sort(drawn);
        return n -> drawn[n];
    }

    /** The indices by rising z. Each is the lower half of a word, whose upper half has the bits of z in an order that sorts. */
    private static long[] alongZ(Particles particles) {
        double[] z = particles.get(Particles.Coordinate.Z);
        double centroid = particles.mean(Particles.Coordinate.Z);
        long[] words = new long[particles.count()];
        Arrays.setAll(words, i -> {
            int bits = Float.floatToIntBits((float) (z[i] - centroid));
            return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | i;
        });
        Arrays.sort(words);
        return words;
    }
}
