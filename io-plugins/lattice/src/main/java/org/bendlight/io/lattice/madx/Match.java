package org.bendlight.io.lattice.madx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.text.TextFile;

/** MATCH and the optical functions, neither of which is solved here. It marks the values that depend on them. */
final class Match {
    private final Values values;
    private final Elements elements;

    /** What BETA0 states, by {@code label->key}, and what SAVEBETA would find, by label. */
    private final Map<String, DoubleSupplier> optics = new HashMap<>();

    /** The macros that the present search would run. */
    private final List<String> macros = new ArrayList<>();

    Match(Values values, Elements elements) {
        this.values = values;
        this.elements = elements;
    }

    private static DoubleSupplier resultOf(Command command) {
        return Syntax.failing(TextFile.fault(
                command.place(),
                "The result of " + command.title() + " is known only in a run of MAD-X.",
                OtherCommands.SAVE_IT));
    }

    void beta0(String label, Command command) {
        optics.put(label, () -> 0);
        command.attributes().forEach((key, value) -> set(label, key, values.of(value, command.place())));
    }

    void saveBeta(Command command) {
        command.word("label").ifPresent(label -> {
            values.spend(optics.size(), command.place());
            optics.keySet().removeIf(name -> name.startsWith(label + "->"));
            optics.put(label, resultOf(command));
        });
    }

    boolean has(String label) {
        return optics.containsKey(label);
    }

    void set(String label, String key, DoubleSupplier value) {
        optics.put(label + "->" + key, value);
    }

    Optional<DoubleSupplier> attribute(String label, String key) {
        return Optional.ofNullable(optics.getOrDefault(label + "->" + key, optics.get(label)));
    }

    void begin() {
        macros.clear();
    }

    void useMacro(String name) {
        macros.add(name);
    }

    void vary(Command command) {
        String name = command.required("name");
        Remark remark = new Remark(
                        "MATCH is not solved, so what it would VARY keeps its starting value: %s. "
                                + OtherCommands.SAVE_IT,
                        name,
                        command.place())
                .unlessIgnored("match");
        int arrow = name.indexOf("->");
        DoubleSupplier start = values.remarked(values.of(name, false, command.place()), remark);
        if (arrow < 0) {
            values.set(name, start, false, command.place());
        } else if (elements.has(name.substring(0, arrow))) {
            elements.remark(name.substring(0, arrow), name.substring(arrow + 2), remark);
        } else {
            optics.put(name, start);
        }
    }

    /** The macros of a match run once, so that what they derive from its variables warns as these do. */
    void end(Command command, ControlFlow program) {
        List.copyOf(macros).forEach(name -> program.exec(name, command.place()));
        macros.clear();
        values.set("tar", resultOf(command), false, command.place());
    }
}
