package org.bendlight.mesh.density;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.LineDensity;

/** A density that is the sum of its parts. Their weights fall short of 1 by the strays that were left out. */
record Mixture(List<Part> parts, double uncertainty) implements LineDensity {
    private double sum(ToDoubleFunction<Part> term) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.weight() * term.applyAsDouble(part);
        }
        return sum;
    }

    private double max(ToDoubleFunction<Part> term) {
        return parts.stream().mapToDouble(term).max().orElseThrow();
    }

    @Override
    public double at(double z) {
        return sum(part -> part.shape().at(z - part.centre()));
    }

    @Override
    public double slope(double z) {
        return sum(part -> part.shape().slope(z - part.centre()));
    }

    @Override
    public Complex spectrum(double k) {
        Complex sum = Complex.ZERO;
        for (Part part : parts) {
            Complex shifted = part.shape().spectrum(k).times(Complex.phasor(-k * part.centre()));
            sum = sum.plus(shifted.times(part.weight()));
        }
        return sum;
    }

    @Override
    public double rms() {
        return parts.size() == 1
                ? parts.get(0).shape().rms()
                : Math.sqrt(sum(part -> Math.pow(part.shape().rms(), 2) + Math.pow(part.centre(), 2)) / sum(part -> 1));
    }

    @Override
    public double extent(double share) {
        return max(part -> Math.abs(part.centre()) + part.shape().extent(share));
    }

    @Override
    public double bandwidth(double share) {
        return max(part -> part.shape().bandwidth(Math.min(0.5, share / part.weight())));
    }

    /** A part's Gaussians are broken up into the narrowest that any part has. */
    @Override
    public Optional<Gaussians> gaussians() {
        List<Gaussians> sums = parts.stream()
                .map(part -> part.shape().gaussians().orElseThrow())
                .toList();
        double width = sums.stream().mapToDouble(Gaussians::width).min().orElseThrow();
        DoubleStream.Builder centres = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int n = 0; n < parts.size(); n++) {
            Gaussians sum = sums.get(n);
            double spread = Math.sqrt(Math.max(0, sum.width() * sum.width() - width * width));
            double step = 1 / Math.hypot(1, spread / width) / 1.25;
            int reach = spread == 0 ? 0 : (int) Math.ceil(6 / step);
            if ((2.0 * reach + 1) * sum.centres().length > 1e7) {
                return Optional.empty();
            }
            for (int i = 0; i < sum.centres().length; i++) {
                for (int j = -reach; j <= reach; j++) {
                    centres.add(parts.get(n).centre() + sum.centres()[i] + j * step * spread);
                    weights.add(parts.get(n).weight()
                            * sum.weights()[i]
                            * (reach == 0 ? 1 : step * new GaussianDensity(1).at(j * step)));
                }
            }
        }
        return Optional.of(
                new Gaussians(width, centres.build().toArray(), weights.build().toArray()));
    }
}
