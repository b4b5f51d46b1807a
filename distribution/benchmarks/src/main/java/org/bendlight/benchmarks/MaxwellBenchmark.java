package org.bendlight.benchmarks;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.Survey;
import org.bendlight.dg.kernel.MaxwellNode;
import org.bendlight.dg.plane.PlaneLayout;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Resources;

/** The time-domain DG solver: its right-hand side against the processor's peak, its scaling, and the largest example. */
final class MaxwellBenchmark {
    private static final String BEND = """
            solver: {type: maxwell, modes: 1}
            discretization: {order: 6, size: 2 mm, aspect: 2}
            beamline: [{type: bend, length: 400 mm, radius: 1 m}]
            chamber: {type: rectangular, width: 60 mm, height: 20 mm}
            source: {type: gaussian, sigma-z: 1 mm}
            diagnostics: [wake]
            """;

    private final Bench bench;
    private final Host host;

    MaxwellBenchmark(Bench bench, Host host) {
        this.host = host;
        this.bench = bench;
    }

    /** The window of that bend, as a mesh that closes on it. The bunch is far away, so the time is the equations' alone. */
    void kernel() {
        double peak = host.flops();
        Survey survey = new Survey(new Beamline(List.of(new Element.Drift(1))));
        for (int order = 4; order <= 6; order++) {
            PlaneDiscretization.Layout layout = new PlaneLayout(
                    new PlaneDiscretization.Problem(
                            survey,
                            new Chamber.Rectangular(0.06, 0.02),
                            new GaussianDensity(1e-3),
                            -1,
                            157,
                            0,
                            0.024,
                            1,
                            1,
                            1e-2),
                    order,
                    new PlaneLayout.Scheme(true, true, false),
                    Optional.of(2e-3),
                    Optional.of(2.0),
                    1);
            int elements = layout.canvas(-1, 1).corners().length / (3 * order * order);
            PlaneDiscretization.Field field = layout.start(new CaseContext(Resources.alone(1), Console.SILENT));
            field.moveWindow(-0.1, 0.1);
            field.reserve(1);
            field.load(0, (s, x, side) -> new double[] {s, x, 1, s * x, 2, 3});
            double seconds = Bench.fastest(() -> field.rate(9, 0, 0.5, 1e-4, 1)) / elements;
            int flops = MaxwellNode.flops(order);
            Bench.print(
                    "order %d, %d elements: %d flops and %.0f ns each, %.1f Gflop/s, %.0f%% of the peak",
                    order, elements, flops, 1e9 * seconds, flops / seconds / 1e9, 100 * flops / seconds / peak);
        }
    }

    void scaling() {
        double one = bench.median(1, BEND).seconds();
        double two = bench.median(2, BEND).seconds();
        Bench.print("one mode: %.2f s on one thread, %.2f s on two, speed-up %.2f", one, two, one / two);
        double both = bench.median(1, BEND, "solver.modes=2").seconds();
        double sideBySide = bench.median(2, BEND, "solver.modes=2").seconds();
        Bench.print(
                "two modes: %.2f s on one thread, %.2f s on two, speed-up %.2f", both, sideBySide, both / sideBySide);
        double longer = bench.run(1, BEND, "beamline.0.length=4 m").seconds();
        Bench.print("ten times the length: %.1f s, %.1f times as long", longer, longer / one);
    }
}
