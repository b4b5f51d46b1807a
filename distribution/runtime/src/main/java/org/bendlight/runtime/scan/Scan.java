package org.bendlight.runtime.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.result.ColourMap;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Headline;
import org.bendlight.api.settings.Dimension;
import org.bendlight.runtime.settings.Units;
import org.bendlight.runtime.variant.Factor;
import org.bendlight.runtime.variant.KeyAxis;
import org.bendlight.runtime.variant.Trial;

/** The headlines of a study against the numbers that it varies in the physics: curves for one, and maps for two. */
public final class Scan {
    /** The most sets of maps, each for one combination of the other factors. */
    private static final int MOST_SHEETS = 4;

    /** A factor whose choices are numbers, with these in SI. */
    private record Axis(int factor, Figure.Axis axis, double[] values) {
        double of(Trial trial) {
            return values[trial.variant().picks().get(factor)];
        }

        double[] rising() {
            return Arrays.stream(values).sorted().distinct().toArray();
        }
    }

    private final List<Factor> factors;
    private final List<Trial> trials;
    private final List<Headline> kinds;
    private final List<Axis> axes = new ArrayList<>();

    /** {@code kinds} are the headlines to draw. */
    public Scan(List<Factor> factors, VariedPhysics physics, List<Trial> all, List<Headline> kinds) {
        this.factors = factors;
        this.kinds = kinds;
        trials = all.stream().filter(trial -> !trial.variant().isExtra()).toList();
        IntStream.range(0, factors.size()).forEach(f -> axis(f, physics).ifPresent(axes::add));
    }

    private Optional<Axis> axis(int index, VariedPhysics physics) {
        Factor factor = factors.get(index);
        String key = factor.keys().get(0);
        List<String> texts = factor.choices().stream()
                .map(choice -> Factor.text(choice.values().get(0)))
                .toList();
        double[] values = texts.stream()
                .flatMapToDouble(text -> Units.value(text).stream())
                .toArray();
        List<Dimension> units = texts.stream().map(Units::dimension).distinct().toList();
        if (values.length < Math.max(2, texts.size())
                || units.size() > 1
                || trials.stream()
                        .noneMatch(trial -> physics.of(trial.variant()).containsKey(key))) {
            return Optional.empty();
        }
        KeyAxis drawn = KeyAxis.of(texts.get(0));
        return Optional.of(new Axis(
                index,
                new Figure.Axis(key, drawn.unit(), isGeometric(values)),
                Arrays.stream(values).map(value -> value / drawn.size()).toArray()));
    }

    /** Whether positive values are spread more evenly on a logarithmic axis than on a plain one. */
    private static boolean isGeometric(double[] values) {
        double[] rising = Arrays.stream(values).sorted().toArray();
        return rising[0] > 0
                && 1.2 * widestGap(Arrays.stream(rising).map(Math::log).toArray()) < widestGap(rising);
    }

    private static double widestGap(double[] rising) {
        return IntStream.range(1, rising.length)
                        .mapToDouble(i -> rising[i] - rising[i - 1])
                        .max()
                        .orElseThrow()
                / (rising[rising.length - 1] - rising[0]);
    }

    /** The trials by their choices in the factors that are not drawn. */
    private Map<String, List<Trial>> groups(List<Axis> drawn) {
        IntPredicate other = f -> drawn.stream().noneMatch(axis -> axis.factor() == f);
        Function<Trial, String> label =
                trial -> Factor.describe(factors, trial.variant().picks(), other);
        return trials.stream().collect(Collectors.groupingBy(label, LinkedHashMap::new, Collectors.toList()));
    }

    private static Figure.Axis axisOf(Headline kind) {
        return new Figure.Axis(kind.label(), kind.unit(), false);
    }

    private boolean isMapped() {
        return axes.size() == 2 && groups(axes).size() <= MOST_SHEETS;
    }

    /** Along the axis with the most points, with one curve for each combination of the other factors. */
    public List<Figure> curves() {
        if (axes.isEmpty() || isMapped()) {
            return List.of();
        }
        Axis along = Collections.max(axes, Comparator.comparingInt(axis -> axis.values().length));
        return kinds.stream().map(kind -> figure(kind, along)).toList();
    }

    private Figure figure(Headline kind, Axis along) {
        List<Figure.Curve> curves = new ArrayList<>();
        groups(List.of(along)).forEach((label, members) -> {
            List<Headline> found =
                    members.stream().map(trial -> trial.headline(kind)).toList();
            curves.add(new Figure.Curve(
                    label,
                    members.stream().mapToDouble(along::of).toArray(),
                    found.stream().mapToDouble(Headline::value).toArray(),
                    found.stream().mapToDouble(Headline::error).toArray()));
        });
        return new Figure("scan-" + kind.name(), caption(kind, ""), along.axis(), axisOf(kind), curves);
    }

    private static String caption(Headline kind, String others) {
        return "The " + kind.label() + (others.isEmpty() ? "" : " for " + others) + " (" + kind.name()
                + " in study.csv).";
    }

    public List<ColourMap> maps() {
        return !isMapped()
                ? List.of()
                : kinds.stream()
                        .flatMap(kind -> groups(axes).entrySet().stream()
                                .map(group -> map(kind, group.getKey(), group.getValue())))
                        .toList();
    }

    private ColourMap map(Headline kind, String others, List<Trial> members) {
        double[] xs = axes.get(0).rising();
        double[] ys = axes.get(1).rising();
        double[] values = new double[xs.length * ys.length];
        for (Trial trial : members) {
            int row = Arrays.binarySearch(ys, axes.get(1).of(trial));
            values[row * xs.length + Arrays.binarySearch(xs, axes.get(0).of(trial))] =
                    trial.headline(kind).value();
        }
        Figure.Axis x = axes.get(0).axis();
        Figure.Axis y = axes.get(1).axis();
        return new ColourMap("scan-" + kind.name(), caption(kind, others), x, y, axisOf(kind), xs, ys, values);
    }
}
