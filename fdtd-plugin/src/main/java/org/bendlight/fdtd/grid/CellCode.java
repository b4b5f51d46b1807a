package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;

/**
 * Writes OpenCL expressions for the terms of stages at the cell {@code c}, with the functions of cell.cl, and collects the parameters
 * that they need. Every number is a parameter, so stages of the same form share one compiled kernel, on any grid.
 */
final class CellCode {
    private final DeviceGrid device;
    private final List<String> parameters = new ArrayList<>();
    private final List<Object> arguments = new ArrayList<>();
    private final Map<Object, String> names = new HashMap<>();

    /** The variables that hold the new values of arrays, until {@link #stores} writes them. */
    private final Map<String, String> changed = new LinkedHashMap<>();

    CellCode(DeviceGrid device) {
        this.device = device;
    }

    private String parameter(String type, Object argument) {
        String name = "p" + parameters.size();
        parameters.add(type + name);
        arguments.add(argument);
        return name;
    }

    private String integer(int value) {
        return parameter("int ", value);
    }

    private String real(double value) {
        return parameter("double ", value);
    }

    /** Each buffer is one parameter, however often it is used, so none is an alias of another. */
    private String pointer(Buffer buffer) {
        return names.computeIfAbsent(buffer, any -> parameter("global double *restrict ", buffer));
    }

    String array(double[][] planes) {
        return pointer(device.buffer(planes));
    }

    /** The value of an array, after the statements so far. */
    String value(double[][] planes) {
        String array = array(planes);
        return changed.getOrDefault(array, array + "[c.at]");
    }

    String wall(FieldComponent field) {
        return names.computeIfAbsent(field, any -> "WALL(" + integer(device.fields.indexOf(field)) + ", c.k, c.i)");
    }

    String firstRow(FieldComponent field) {
        return integer(device.grid.layout.firstRow(field));
    }

    /** The sum of a stage's differences, as these absorbing layers leave them, and without the wall's weight. */
    String differences(StencilSum sum, List<DeviceAbsorption> layers) {
        List<String> terms = new ArrayList<>();
        for (CentredDifference slope : sum.slopes) {
            String direction = integer(slope.reach * (slope.along == Axis.X ? 1 : slope.along == Axis.Y ? 2 : 3));
            String plain = real(slope.factor) + " * " + call("difference", "c", array(slope.source), direction);
            terms.add(layers.stream()
                    .filter(layer -> layer.stretches(slope))
                    .findFirst()
                    .map(layer -> call(
                            "stretched",
                            "g",
                            "c",
                            firstRow(sum.place),
                            direction,
                            plain,
                            pointer(layer.filter),
                            integer(layer.count),
                            pointer(layer.memory)))
                    .orElse(plain));
        }
        return sum(terms);
    }

    /** The sum of all terms of a stage. */
    String terms(StencilSum sum, List<DeviceAbsorption> layers) {
        List<String> terms = new ArrayList<>();
        if (sum.slopes.length > 0) {
            terms.add(wall(sum.place) + " * " + differences(sum, layers));
        }
        for (StencilSum.Multiple multiple : sum.multiples) {
            terms.add(real(multiple.factor()) + " * " + value(multiple.source()));
        }
        return call("from_row", "c", firstRow(sum.place), sum(terms));
    }

    /** A statement that does a stage, but leaves its result in a variable. */
    String statement(StencilSum sum, List<DeviceAbsorption> layers) {
        String result = (sum.replaces ? "" : value(sum.target) + " + ") + terms(sum, layers);
        String array = array(sum.target);
        String variable = "new_" + array;
        return (changed.put(array, variable) == null ? "double " : "") + variable + " = " + result + "; ";
    }

    /** The statements that write each changed array once. They come last, so that no load has to wait for a store. */
    String stores() {
        return changed.entrySet().stream()
                .map(entry -> entry.getKey() + "[c.at] = " + entry.getValue() + "; ")
                .collect(Collectors.joining());
    }

    static String call(String function, String... arguments) {
        return function + "(" + String.join(", ", arguments) + ")";
    }

    static String sum(List<String> terms) {
        return terms.isEmpty() ? "0.0" : "(" + String.join(" + ", terms) + ")";
    }

    /** The kernels of a file, with its macros defined, and with PARAMETERS for all that the expressions so far need. */
    String source(String file, Map<String, ?> macros) {
        Map<String, Object> all = new HashMap<>(macros);
        all.put("PARAMETERS", String.join(", ", parameters));
        return functions() + Device.source(CellCode.class.getResourceAsStream(file), all);
    }

    /** The start of a program whose kernels use cell.cl. */
    static String functions() {
        return DeviceGrid.source(CellCode.class.getResourceAsStream("cell.cl"), Map.of());
    }

    /** The values of PARAMETERS. */
    List<Object> arguments() {
        return List.copyOf(arguments);
    }
}
