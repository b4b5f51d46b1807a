package org.bendlight.lw.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Element;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * Stands for a matching section, as TWISS of elegant does. In each plane it takes the dispersion η₁ away, applies
 *
 * <pre>
 *   x₂ = √(β₂/β₁)·x₁,    x₂′ = ((α₁ − α₂)·x₁ + β₁·x₁′)/√(β₁β₂),
 * </pre>
 *
 * which keeps the emittance and the phase, and adds the dispersion η₂. This class takes the first set of values from the bunch.
 */
record Rematch(Settings settings, RunContext context) implements BuiltInElement.Tuned {
    record Plane(
            @Key(value = "the beta function", unit = Dimension.LENGTH, positive = true)
            double beta,

            @Key(value = "minus half of its slope", byDefault = "0")
            double alpha,

            @Key(value = "the dispersion", unit = Dimension.LENGTH, byDefault = "0 m")
            double dispersion,

            @Key(value = "its slope", byDefault = "0") double dispersionSlope) {}

    record Optics(
            @Key("the horizontal optics") Plane x,
            @Key("the vertical optics") Plane y) {}

    record Settings(
            @Key("the optics behind it") Optics to,

            @Key("the optics before it; by default those of the bunch")
            Optional<Optics> from,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Override
    public List<Element> elements() {
        if (settings.from().isPresent()) {
            return List.of(matrixFrom(settings.from().get()));
        }
        context.notice("A rematch takes its map from the bunch, so the linear optics leave it out.");
        return List.of(this);
    }

    private Matrix matrixFrom(Optics from) {
        Optics to = settings.to();
        List<Matrix.Term> terms = new ArrayList<>(terms(1, from.x(), to.x()));
        terms.addAll(terms(3, from.y(), to.y()));
        return new Matrix(
                new Matrix.Settings(0, terms, Matrix.Convention.ELEGANT, Misalignment.Keys.NONE, settings.name()));
    }

    /** {@code row} is the index of the plane's position, which its slope follows. */
    private static List<Matrix.Term> terms(int row, Plane from, Plane to) {
        double scale = Math.sqrt(to.beta() / from.beta());
        double lens = (from.alpha() - to.alpha()) / Math.sqrt(from.beta() * to.beta());
        return List.of(
                new Matrix.Term(11 * row, scale),
                new Matrix.Term(10 * row + 6, to.dispersion() - scale * from.dispersion()),
                new Matrix.Term(11 * row + 10, lens),
                new Matrix.Term(11 * row + 11, 1 / scale),
                new Matrix.Term(
                        10 * row + 16,
                        to.dispersionSlope() - lens * from.dispersion() - from.dispersionSlope() / scale));
    }

    @Override
    public boolean isOptical() {
        return false;
    }

    @Override
    public ElementMap tunedTo(BunchShare bunch) {
        ParticleBlock all = new ParticleBlock(bunch.own(), 0, bunch.own().count(), 0);
        return matrixFrom(new Optics(
                measure(bunch, all, all.x(), all.px(), settings.to().x()),
                measure(bunch, all, all.y(), all.py(), settings.to().y())));
    }

    /** A plane without emittance has no Twiss functions, and keeps its shape. */
    private static Plane measure(
            BunchShare bunch, ParticleBlock all, double[] position, double[] momentum, Plane wanted) {
        double[] sums = new double[3];
        double[][] products = new double[3][3];
        double first = bunch.ranks().max(all.to() == 0 ? 0 : Coordinates.momentum(all, all.energy()[0]));
        for (int i = 0; i < all.to(); i++) {
            double p = Coordinates.momentum(all, all.energy()[i]);
            double ps = Math.sqrt(p * p - Math.pow(all.px()[i], 2) - Math.pow(all.py()[i], 2));
            accumulate(sums, products, Coordinates.weight(all, i), position[i], momentum[i] / ps, p - first);
        }
        double[] totals = bunch.ranks().sum(sums);
        Arrays.setAll(products, row -> bunch.ranks().sum(products[row]));
        double charge = bunch.totalWeight();
        double[][] sigma = new double[3][3];
        for (int n = 0; n < 9; n++) {
            sigma[n / 3][n % 3] = (products[n / 3][n % 3] - totals[n / 3] * totals[n % 3] / charge) / charge;
        }
        double dispersion = sigma[2][2] > 0 ? sigma[0][2] / sigma[2][2] : 0;
        double slope = sigma[2][2] > 0 ? sigma[1][2] / sigma[2][2] : 0;
        double size = sigma[0][0] - dispersion * sigma[0][2];
        double correlation = sigma[0][1] - dispersion * sigma[1][2];
        double emittance = Math.sqrt(size * (sigma[1][1] - slope * sigma[1][2]) - correlation * correlation);
        return emittance > 0 && size > 0
                ? new Plane(size / emittance, -correlation / emittance, dispersion, slope)
                : new Plane(wanted.beta(), wanted.alpha(), dispersion, slope);
    }

    private static void accumulate(double[] sums, double[][] products, double weight, double... values) {
        for (int j = 0; j < values.length; j++) {
            sums[j] += weight * values[j];
            for (int k = 0; k < values.length; k++) {
                products[j][k] += weight * values[j] * values[k];
            }
        }
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("rematching", true);
    }

    @Override
    public String description() {
        return "a rematch of the bunch";
    }
}
