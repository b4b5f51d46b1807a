package org.bendlight.io.lattice.madx;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.io.lattice.line.Reading;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * The variables and expressions of a MAD-X file. A value carries the fault or the warnings that arose in finding it, and passes
 * them on to whatever reads it. So they reach the user if, and only if, the chosen line depends on that value.
 */
final class Values {
    /** A step is about the work of one short expression. */
    static final long MOST_STEPS = 30_000_000;

    /** Brackets and deferred values together. */
    private static final int DEEPEST = 400;

    private static final String UNSET = "These are not set, and count as 0, as in MAD-X: %s.";
    private static final String DIVIDED = "A division by zero gives 0, as in MAD-X, in %s.";

    /** Masses are in GeV. The values are those of MAD-X, which follows CODATA 2018. */
    static final Map<String, Double> CONSTANTS = Map.ofEntries(
            Map.entry("pi", Math.PI),
            Map.entry("twopi", 2 * Math.PI),
            Map.entry("degrad", 180 / Math.PI),
            Map.entry("raddeg", Math.PI / 180),
            Map.entry("e", Math.E),
            Map.entry("amu0", 4e-7 * Math.PI),
            Map.entry("clight", Constants.SPEED_OF_LIGHT),
            Map.entry("qelect", 1.602176634e-19),
            Map.entry("hbar", 6.582119569e-25),
            Map.entry("emass", 0.51099895e-3),
            Map.entry("mumass", 0.1056583755),
            Map.entry("nmass", 0.93956542052),
            Map.entry("umass", 0.93149410242),
            Map.entry("pmass", 0.93827208816),
            Map.entry("erad", 2.8179403262e-15),
            Map.entry("prad", 2.8179403262e-15 * 0.51099895e-3 / 0.93827208816),
            Map.entry("version", 50903.0));

    /** Finds the {@code owner->key} of an expression at a place. */
    interface Attributes {
        Optional<DoubleSupplier> find(String owner, String key, String place);
    }

    private final Map<String, DoubleSupplier> variables = new HashMap<>();
    private final Set<String> constants = new HashSet<>(CONSTANTS.keySet());
    private final Reading reading;
    private final long mostSteps;
    private final Attributes attributes;

    /** The warnings of the value that is being worked out; null when it is for the chosen line itself. */
    private @Nullable Set<Remark> gathered;

    private Optional<BadInputException> undecided = Optional.empty();
    private long steps;
    private int depth;

    Values(Reading reading, long mostSteps, Attributes attributes) {
        this.reading = reading;

        this.mostSteps = mostSteps;
        this.attributes = attributes;
        CONSTANTS.forEach((name, value) -> variables.put(name, () -> value));
    }

    /** Bounds the work of a file, so that no loop or recursion can hang the reader. */
    void spend(long work, String place) {
        steps += work;
        if (steps > mostSteps) {
            throw TextFile.fault(
                    place,
                    "The file takes more than " + mostSteps + " steps to follow.",
                    "Check its loops and deferred values, or let MAD-X write the lattice with SAVE, and read that.");
        }
    }

    /** Why it is unknown whether MAD-X would run the present statement; empty if it would. */
    Optional<BadInputException> undecided() {
        return undecided;
    }

    /** Runs statements that MAD-X may or may not run. Whatever they set is unknown afterwards. */
    void runUndecided(BadInputException reason, Runnable statements) {
        Optional<BadInputException> before = undecided;
        undecided = before.or(() -> Optional.of(reason));
        statements.run();
        undecided = before;
    }

    /** An expression after {@code :=}, or its present value after {@code =}. */
    DoubleSupplier of(String text, boolean deferred, String place) {
        DoubleSupplier expression = () -> {
            spend(1 + text.length() / 8, place);
            return Expression.evaluate(text, place, this);
        };
        return undecided.map(Syntax::failing).orElseGet(() -> deferred ? expression : frozen(expression));
    }

    DoubleSupplier of(Command.Attribute attribute, String place) {
        return of(attribute.text(), attribute.deferred(), place);
    }

    /** The present values of all keys of a command. */
    Map<String, DoubleSupplier> of(Command command) {
        Map<String, DoubleSupplier> given = new LinkedHashMap<>();
        command.attributes().forEach((key, value) -> given.put(key, of(value.text(), false, command.place())));
        return given;
    }

    /** The present value, with its fault or warnings. */
    DoubleSupplier frozen(DoubleSupplier expression) {
        Set<Remark> found = new LinkedHashSet<>();
        DoubleSupplier value = gather(found, () -> Syntax.evaluated(expression));
        if (found.isEmpty()) {
            return value;
        }
        return () -> {
            found.forEach(this::remark);
            return value.getAsDouble();
        };
    }

    /** Puts the warnings of some work into a set, and not before the user. */
    <T> T gather(Set<Remark> found, Supplier<T> work) {
        Set<Remark> outer = gathered;
        gathered = found;
        try {
            return work.get();
        } finally {
            gathered = outer;
        }
    }

    void remark(Remark remark) {
        steps++;
        if (gathered == null) {
            reading.remarks().add(remark);
        } else {
            gathered.add(remark);
        }
    }

    /** A value that warns whoever reads it. */
    DoubleSupplier remarked(DoubleSupplier value, Remark remark) {
        return () -> {
            remark(remark);
            return value.getAsDouble();
        };
    }

    /** A value that decides what the file does next. It must be the one that MAD-X would have, or else this throws. */
    double certain(DoubleSupplier value) {
        Set<Remark> found = new LinkedHashSet<>();
        double result = gather(found, value::getAsDouble);
        for (Remark remark : found) {
            if (!remark.sentence().equals(UNSET) && !remark.sentence().equals(DIVIDED)) {
                throw BadInputException.atKey(
                        "file", remark.sentence().replace("%s", remark.subject()), OtherCommands.SAVE_IT);
            }
        }
        return result;
    }

    /** As in MAD-X, a constant keeps its first value. */
    void set(String name, DoubleSupplier value, boolean constant, String place) {
        DoubleSupplier old = variables.get(name);
        if (old == null || !constants.contains(name)) {
            variables.put(name, value);
            if (constant) {
                constants.add(name);
            }
        } else {
            DoubleSupplier kept = frozen(old);
            DoubleSupplier wanted = frozen(value);
            Remark ignored = new Remark("A constant keeps its first value, as in MAD-X: %s.", name, place);
            variables.put(name, frozen(() -> {
                // Files often repeat PI and the like with fewer digits.
                if (!(Math.abs(wanted.getAsDouble() - kept.getAsDouble()) <= 1e-6 * Math.abs(kept.getAsDouble()))) {
                    remark(ignored);
                }
                return kept.getAsDouble();
            }));
        }
    }

    /** Carries out ADD2EXPR, which adds a deferred term to a variable that need not be set. */
    void add(Command command) {
        String name = command.required("var");
        String place = command.place();
        DoubleSupplier term = of(command.required("expr").replace(" ", ""), true, place);
        DoubleSupplier old = variables.getOrDefault(name, () -> 0);
        set(name, () -> nested(() -> old.getAsDouble() + term.getAsDouble(), name, place), false, place);
    }

    /** Of a variable, or of {@code owner->key}. */
    double value(String name, String place) {
        OptionalDouble given = reading.variable(name);
        if (given.isPresent()) {
            return given.getAsDouble();
        }
        int arrow = name.indexOf("->");
        Optional<DoubleSupplier> found = arrow < 0
                ? Optional.ofNullable(variables.get(name))
                : attributes.find(name.substring(0, arrow), name.substring(arrow + 2), place);
        if (found.isPresent()) {
            return found.get().getAsDouble();
        }
        if (reading.remarks().missingFile().isPresent()) {
            throw reading.remarks().undefined(place, TextFile.quote(name) + " is not set.", "Set it.");
        }
        remark(new Remark(UNSET, TextFile.quote(name)));
        return 0;
    }

    boolean exists(String name) {
        return variables.containsKey(name);
    }

    void dividedByZero(String text, String place) {
        remark(new Remark(DIVIDED, text, place));
    }

    /** Evaluates a part of an expression, unless that goes too deep. */
    double nested(DoubleSupplier part, String text, String place) {
        spend(1, place);
        if (depth >= DEEPEST) {
            throw TextFile.fault(
                    place,
                    TextFile.quote(text) + " depends on itself, or is nested more than " + DEEPEST + " deep.",
                    "Break the chain of deferred values.");
        }
        depth++;
        try {
            return part.getAsDouble();
        } finally {
            depth--;
        }
    }
}
