package org.bendlight.cli.parallel;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.api.parallel.Backend;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.MachineShare;
import org.bendlight.embed.Case;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;
import org.bendlight.runtime.wiring.Wiring;

/**
 * The program that {@link KernelCheckIT} runs on Oclgrind: tiny cases that between them launch every kernel, with sizes that leave
 * the last work group part empty. It prints each kernel that it launches.
 */
public final class KernelTour implements Plugin {
    static final String FAULTY = "faulty";

    private static final String BOX = """
            solver: fdtd
            steps: 2
            chamber: {type: box, length: 7 mm, width: 5 mm, height: 3 mm}
            discretization: {cell: {z: 1 mm, x: 1 mm, y: 1 mm}}
            source: {type: pulse, at: {z: -0.3 mm, x: 1 mm}, direction: {z: 1, x: 1}, frequency: 30 GHz, bandwidth: 60 GHz}
            diagnostics: [field-energy, {type: probe, at: {z: 1.9 mm, x: -2.4 mm}}]
            """;
    private static final String STOPPED = """
            solver: fdtd
            dimensions: 2
            steps: 5
            chamber: {type: pillbox, radius: 3 mm, height: 4 mm}
            source: {type: gaussian, particles: 41, charge: 1 nC/m, energy: 5 MeV, sigma-z: 0.8 mm, sigma-x: 0.8 mm}
            discretization: {cell: {z: 0.6 mm, x: 0.7 mm}}
            deposition: {order: 3, filter: 1}
            diagnostics: [field-energy, {type: statistics, every: 5}]
            """;
    private static final String BUNCH = """
            solver: fdtd
            beamline: [{type: bend, length: 1 mm, radius: 0.1 m, e1: 5 deg}]
            chamber: {type: rectangular, width: 5 mm, height: 3 mm}
            source: {type: gaussian, particles: 7, charge: 1 nC, energy: 20 MeV, sigma-z: 0.5 mm, sigma-x: 0.4 mm, sigma-y: 0.3 mm}
            discretization: {cell: {z: 0.5 mm, x: 1 mm, y: 1 mm}}
            deposition: {order: 1}
            diagnostics: [field-energy, {type: statistics, at: [0 mm, 1 mm]}]
            """;
    private static final String PARAXIAL = """
            solver: paraxial
            beamline: [{type: bend, length: 4 mm, radius: 1 m}]
            chamber: {type: rectangular, width: 60 mm, height: 20 mm}
            discretization: {type: dg, order: 2, cells: {x: 3, y: 2}}
            stepper: rk4
            diagnostics: [{type: impedance, k: 1 /mm}]
            """;
    private static final String MAXWELL = """
            solver: {type: maxwell, modes: 1}
            discretization: {order: 2, size: 7 mm, aspect: 1}
            beamline: [{type: bend, length: 60 mm, radius: 0.3 m}]
            chamber: {type: rectangular, width: 20 mm, height: 20 mm}
            source: {type: gaussian, charge: 1 nC, sigma-z: 5 mm}
            diagnostics: [wake]
            """;

    private static final String FAULTY_KERNELS = """
            kernel void stray(global double *u) { u[get_global_id(0)] = get_global_id(0) == 0 ? u[-6] : 0; }
            kernel void race(global double *u) { u[0] += get_global_id(0); }
            """;

    public static void main(String[] arguments) {
        if (List.of(arguments).contains(FAULTY)) {
            try (Device device = openCl();
                    Device.Queue queue = device.queue()) {
                queue.run(FAULTY_KERNELS, "stray", new long[] {4}, 4, queue.doubles(4));
                queue.run(FAULTY_KERNELS, "race", new long[] {4}, 4, queue.doubles(4));
            }
            return;
        }
        run(BOX, "boundaries={sides: {type: pml, cells: 2}}", "steps=1");
        run(BOX, "boundaries={sides: periodic}", "source=random-field", "stepper=te-tm-explicit", "steps=1");
        run(
                BOX,
                "dimensions=2",
                "boundaries={sides: periodic}",
                "source=random-field",
                "stepper=fang",
                "steps=3",
                "diagnostics=[{type: divergence, every: 3}, {type: dispersion, angles: 40 deg, cells-per-wavelength: 4}]");
        run(
                BOX,
                "chamber={type: pillbox, radius: 3.3 mm, height: 2 mm}",
                "boundaries={wall: uniformly-stable-conformal}",
                "diagnostics=[field-energy, {type: divergence, every: 2}]");
        run(STOPPED);
        run(BUNCH);
        run(
                BUNCH,
                "dimensions=2",
                "source.charge=1 nC/m",
                "source.particles=",
                "deposition.order=2",
                "chamber=free-space",
                "diagnostics=[{type: field-line, at: 1 mm, z: {from: -1 mm, to: 1 mm, points: 3}}]");
        run(PARAXIAL, "diagnostics.0.k=[1 /mm, 2 /mm, 3 /mm]");
        run(PARAXIAL, "chamber.type=elliptical", "stepper=leapfrog", "diagnostics=[{type: cross-section, k: 1 /mm}]");
        run(
                MAXWELL,
                "solver.modes=2",
                "discretization.precision=single",
                "diagnostics=[wake, {type: field-energy, at: 30 mm}]");
        run(MAXWELL, "discretization.shift=step", "discretization.order=1", "stepper=rk4");
        forecast();
    }

    /** The forecast probes the device. */
    private static void forecast() {
        CaseFile file = CaseFile.parse("box", BOX).with(List.of("backend=sampled"));
        try (Simulation simulation =
                new Simulation(Catalog.discover(List.of(new KernelTour())), file, Resources.alone(1), Console.SILENT)) {
            simulation.facts();
        }
    }

    private static void run(String yaml, String... settings) {
        Case tiny = Case.parse(yaml).withPlugin(new KernelTour()).withThreads(1).with("backend", "sampled");
        for (String setting : settings) {
            tiny = tiny.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        tiny.run();
    }

    /** The runtime opens the device for a case, and it stays open as long as the context does. */
    static Device openCl() {
        CaseContext context = new CaseContext(Resources.alone(1), Console.SILENT);
        Wiring.of(
                Catalog.discover(List.of()),
                CaseFile.parse("box", BOX).with(List.of("backend=opencl")).root(),
                context);
        return context.device().orElseThrow();
    }

    @Override
    public List<Component> components() {
        return List.of(Component.of("sampled", "OpenCL, without most of the launches that repeat", Sampled.class));
    }

    /**
     * Oclgrind interprets, which is too slow for thousands of stages. The addresses in the kernels for fields follow from their sizes and
     * whole-number arguments alone, so each such launch is made the first time, and then ever more seldom. Particles take every step.
     */
    static final class Sampled implements Backend {
        /** These get another patch of nodes at every step, so they are sampled by name alone. */
        private static final List<String> ON_PATCHES = List.of("collocate", "drive", "smooth", "settle");

        /** These find their stages in a table, at an offset that differs from launch to launch, so they are sampled by name and size. */
        private static final List<String> ON_TABLES = List.of("maxwell_stage", "paraxial_traces", "paraxial_stage");

        private final Map<String, String> files = new HashMap<>();
        private final Map<String, Integer> launches = new HashMap<>();

        @Override
        public Optional<Device> open(MachineShare share) {
            return Optional.of(intercept(
                    Device.class,
                    openCl(),
                    call -> true,
                    result -> result instanceof Device.Queue queue
                            ? intercept(Device.Queue.class, queue, this::launch, UnaryOperator.identity())
                            : result));
        }

        private boolean launch(Object[] call) {
            if (!(call[0] instanceof String source)) {
                return true;
            }
            String file = files.computeIfAbsent(source, KernelCheckIT::fileOf);
            System.out.println(file + " " + call[1]);
            List<Object> numbers = Stream.of((Object[]) call[4])
                    .filter(argument -> argument instanceof Integer && !ON_TABLES.contains(call[1]))
                    .toList();
            boolean onPatch = ON_PATCHES.contains(call[1]);
            String launch = call[1] + (onPatch ? "" : source.hashCode() + Arrays.toString((long[]) call[2]) + numbers);
            boolean sampled = Integer.toOctalString(launches.merge(launch, 1, Integer::sum))
                    .matches("10*");
            return sampled
                    || (List.of("particles.cl", "sort.cl", "current.cl", "probe.cl")
                                    .contains(file)
                            && !onPatch);
        }

        @Override
        public List<String> devices() {
            return List.of();
        }
    }

    /** Passes on the calls whose arguments {@code wanted} accepts, and maps their results. */
    private static <T> T intercept(Class<T> type, T target, Predicate<Object[]> wanted, UnaryOperator<Object> map) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, call) -> {
            try {
                return call == null || wanted.test(call) ? map.apply(method.invoke(target, call)) : null;
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }));
    }
}
