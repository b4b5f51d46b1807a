package org.bendlight.io.lattice.madx;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.Lattice;
import org.bendlight.io.lattice.line.Reading;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Remarks;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.lattice.madx.Sequence.Kind;
import org.bendlight.io.lattice.madx.Sequence.Slot;
import org.bendlight.io.lattice.madx.Statements.Statement;
import org.bendlight.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads a MAD-X file, and gives the lattice as it stands at the end. Each statement is carried out, is known to be harmless
 * ({@link OtherCommands}), or stops a run unless it is ignored. A fault in a value, an element or a line waits until the chosen line needs that.
 */
final class MadxReader {
    private static final String NAME = Command.NAME;
    private static final Pattern ASSIGNMENT = Pattern.compile("(" + NAME + ")(?:->(\\w+))?(:?=)(.*)", Pattern.DOTALL);
    private static final Pattern LINE =
            Pattern.compile("(" + NAME + "(?:\\([^()]*+\\))?):line,?:?=?(\\(.*)", Pattern.DOTALL);
    private static final Pattern LABELLED = Pattern.compile("(" + NAME + "),?:(.*)", Pattern.DOTALL);
    private static final Pattern POSITION = Pattern.compile("(?:^|,)at:?=");

    private final Reading reading;
    private final Remarks remarks;
    private final Values values;
    private final Elements elements;
    private final Lines lines;
    private final Beams beams;
    private final Selection selection;
    private final Selection errorSelection;
    private final Match match;
    private final ControlFlow program;

    private @Nullable Sequence open;
    private @Nullable SequenceEditor editor;
    private Optional<String> used = Optional.empty();
    private boolean childrenFollow;
    private boolean errorsAdd;

    /** Whether MAD-X is set up to track, so that a file which it calls is likely one of particles. */
    private boolean tracking;

    /** The reader refuses a file that takes more than some steps of {@link Values#spend}. */
    MadxReader(Reading reading, long mostSteps) {
        this.reading = reading;
        remarks = reading.remarks();
        values = new Values(reading, mostSteps, this::attribute);
        elements = new Elements(values, reading);
        lines = new Lines(values, elements, remarks);
        beams = new Beams(values);
        selection = new Selection("seqedit", elements, values);
        errorSelection = new Selection("error", elements, values);
        match = new Match(values, elements);
        program = new ControlFlow(values, reading, this::take, match::useMacro);
    }

    Lattice read() {
        program.run(reading.settings().file());
        if (open != null) {
            throw unclosed(open);
        }
        if (lines.lines().isEmpty() && remarks.missingFile().isPresent()) {
            throw remarks.missingFile().get();
        }
        return lines;
    }

    private static BadInputException unclosed(Sequence sequence) {
        return TextFile.fault(
                sequence.place,
                "The sequence " + TextFile.quote(sequence.name) + " has no ENDSEQUENCE.",
                "Add it. The file may be cut short.");
    }

    private Optional<DoubleSupplier> attribute(String owner, String key, String place) {
        return Beams.isBeam(owner)
                ? Optional.of(beams.attribute(owner, key, place))
                : elements.attribute(owner, key).or(() -> match.attribute(owner, key));
    }

    private void take(Statement statement) {
        String place = statement.place();
        Matcher assignment = ASSIGNMENT.matcher(statement.text());
        Matcher line = LINE.matcher(statement.text());
        Matcher label = LABELLED.matcher(statement.text());
        if (assignment.matches()) {
            assign(assignment, statement);
        } else if (line.matches()) {
            List<String> signature = ControlFlow.signature(line.group(1));
            lines.defineLine(signature.get(0), signature.subList(1, signature.size()), line.group(2), place);
        } else if (label.matches()) {
            Command.of(label.group(2), place)
                    .ifPresentOrElse(command -> define(label.group(1), command), () -> skip(statement.text(), place));
        } else {
            Command.of(statement.text(), place).ifPresentOrElse(this::refer, () -> skip(statement.text(), place));
        }
    }

    /** In a sequence, what is not understood may well be one of its members. */
    private void skip(String text, String place) {
        if (open != null) {
            open.fail(TextFile.fault(
                    place,
                    TextFile.quote(text) + " is neither a command nor a member of the sequence.",
                    "Write name: class, at=position;"));
        }
        remarks.add(new Remark("These statements are not understood: %s.", text, place)
                .unlessIgnored(text.matches(NAME) ? text : "unknown"));
    }

    private void assign(Matcher assignment, Statement statement) {
        String name = assignment.group(1);
        String key = assignment.group(2);
        String text = assignment.group(4);
        String place = statement.place();
        boolean constant = statement.qualifiers().contains("const");
        // MAD-X does not defer what is assigned with an arrow, even after :=.
        boolean deferred = assignment.group(3).equals(":=") && key == null && !constant;
        DoubleSupplier value = values.of(text, deferred, place);
        if (text.contains("=") || text.contains(":")) {
            // A semicolon is missing, so another statement is lost in this one.
            skip(statement.text(), place);
        }
        if (key == null) {
            boolean whole = statement.qualifiers().contains("int") && !deferred;
            values.set(name, whole ? values.frozen(() -> (double) (long) value.getAsDouble()) : value, constant, place);
        } else if (Beams.isBeam(name)) {
            beams.set(name, key, value);
        } else if (elements.has(name)) {
            elements.set(name, key, value, text);
        } else if (match.has(name)) {
            match.set(name, key, value);
        } else {
            skip(statement.text(), place);
        }
    }

    /** {@code label: name, ...} opens a sequence, names a command, or defines an element. */
    private void define(String label, Command command) {
        Sequence sequence = open;
        if (command.name().equals("sequence")) {
            if (sequence != null) {
                sequence.fail(unclosed(sequence));
            }
            Sequence opened = new Sequence(label, command.place(), values);
            opened.attempt(() -> opened.open(command));
            lines.define(opened);
            open = opened;
        } else if (command.name().equals("beta0")) {
            guarded(command, () -> match.beta0(label, command));
        } else if (!elements.has(command.name()) && !isMember(command) && obey(command)) {
            return;
        } else if (sequence == null) {
            elements.define(label, command);
        } else if (!elements.has(label)) {
            elements.define(label, command);
            sequence.attempt(() -> sequence.slots.add(slot(label, Kind.ELEMENT, command, Map.of())));
        } else {
            sequence.attempt(() -> {
                if (!label.equals(command.name()) && elements.differs(label, command)) {
                    sequence.remarks.add(new Remark(
                            "A sequence cannot define an element anew, so its first definition holds, as in MAD-X: %s.",
                            label, command.place()));
                }
                sequence.slots.add(slot(label, Kind.ELEMENT, command, Map.of()));
            });
        }
    }

    /** {@code name, ...} puts a member into a sequence, is a command, or changes an element. */
    private void refer(Command command) {
        Sequence sequence = open;
        if (sequence != null && isMember(command)) {
            sequence.attempt(() -> place(command, sequence));
        } else if (obey(command)) {
            return;
        } else if (sequence == null && elements.has(command.name())) {
            elements.update(command, childrenFollow);
        } else if (sequence != null && (elements.has(command.name()) || lines.has(command.name()))) {
            sequence.attempt(() -> place(command, sequence));
        } else {
            skip(command.name(), command.place());
        }
    }

    /** Commands may stand in a sequence, but have no position. */
    private boolean isMember(Command command) {
        return open != null && POSITION.matcher(command.rest()).find();
    }

    private void place(Command command, Sequence sequence) {
        Kind kind = lines.has(command.name()) && !command.name().equals(sequence.name) ? Kind.NESTED : Kind.ELEMENT;
        Map<String, DoubleSupplier> displacement = new HashMap<>();
        command.attributes().forEach((key, value) -> {
            if (kind == Kind.ELEMENT && key.matches("d(x|y|s|theta|phi|psi)")) {
                displacement.put(key, values.of(value, command.place()));
            } else if (!Madx.isHarmless(key)) {
                sequence.remarks.add(new Remark(
                        "A sequence cannot change an element, so these keys are left out, as in MAD-X: %s.",
                        key, command.place()));
            }
        });
        sequence.slots.add(slot(command.name(), kind, command, displacement));
    }

    private Slot slot(String name, Kind kind, Command command, Map<String, DoubleSupplier> displacement) {
        Map<String, Command.Attribute> keys = command.attributes();
        Command.Attribute at = keys.get("at");
        if (at == null || at.bare()) {
            throw TextFile.fault(
                    command.place(), TextFile.quote(name) + " has no position in its sequence.", "Add AT.");
        }
        Optional<String> from = keys.containsKey("from") ? command.word("from") : Optional.empty();
        return new Slot(name, kind, values.of(at, command.place()), from, displacement, command.place());
    }

    /** Returns false if there is no such command. */
    private boolean obey(Command command) {
        switch (command.name()) {
            case "endsequence" -> {
                if (open != null) {
                    open.close();
                }
                open = null;
            }
            case "call" -> call(command);
            case "chdir" -> command.text("dir").ifPresent(program::changeFolder);
            case "exec" -> program.exec(command.rest(), command.place());
            case "return", "stop", "exit", "quit" ->
                ifDecided(command, () -> program.end(!command.name().equals("return")));
            case "use" -> use(command);
            case "option" -> option(command);
            case "beam" -> beam(command);
            case "resbeam" -> beams.reset(command);
            case "add2expr" -> values.add(command);
            case "savebeta" -> match.saveBeta(command);
            case "match" -> match.begin();
            case "use_macro" -> command.word("name").ifPresent(match::useMacro);
            case "vary" -> match.vary(command);
            case "endmatch" -> match.end(command, program);
            case "select", "eoption" ->
                guarded(command, () -> {
                    selection.take(command);
                    errorSelection.take(command);
                    errorsAdd = command.flag("add").orElse(errorsAdd);
                });
            case "track", "ptc_create_universe", "endtrack", "ptc_end" ->
                tracking = !command.name().contains("end");
            case "seqedit" ->
                editor = new SequenceEditor(
                        lines.editable(command.required("sequence"), command.place()),
                        selection,
                        lines,
                        elements,
                        values);
            case "endedit" -> editor = null;
            case "extract" -> SequenceEditor.extract(command, lines, values);
            case "delete" -> command.word("sequence").ifPresent(name -> ifDecided(command, () -> lines.remove(name)));
            case "makethin" ->
                warn(
                        command.word("sequence").or(() -> used),
                        command.remark("%s is left out, so the magnets stay thick."));
            default -> {
                return other(command);
            }
        }
        return true;
    }

    private boolean other(Command command) {
        String warning = OtherCommands.warning(command.name());
        if (warning != null) {
            Remark leftOut = command.remark(warning).unlessIgnored(command.name());
            if (used.isPresent()
                    && command.name().equals("ealign")
                    && !reading.ignored().contains("ealign")) {
                lines.errors(used.get()).align(command, errorSelection, errorsAdd);
            } else if (used.isPresent() && command.name().matches("ealign|efcomp|seterr|correct|setcorr")) {
                lines.errors(used.get()).remarks.add(leftOut);
            } else {
                remarks.add(leftOut);
            }
        } else if (editor != null && SequenceEditor.COMMANDS.contains(command.name())) {
            editor.edit(command);
        } else if (OtherCommands.isHarmless(command.name())) {
            // A quote that is left open takes the semicolon and the next statement with it.
            if (command.rest().contains(";\n")) {
                skip(command.name() + " " + command.rest(), command.place());
            }
        } else {
            return false;
        }
        return true;
    }

    /** Warns the users of one line, or else everyone. */
    private void warn(Optional<String> line, Remark remark) {
        line.ifPresentOrElse(name -> lines.remark(name, remark), () -> remarks.add(remark));
    }

    /** For a command that need not stop the file if it is malformed. */
    private void guarded(Command command, Runnable action) {
        try {
            action.run();
        } catch (BadInputException malformed) {
            skip(command.name() + " " + command.rest(), command.place());
        }
    }

    private void ifDecided(Command command, Runnable action) {
        if (values.undecided().isEmpty()) {
            action.run();
        } else {
            // A file that may STOP is taken to go on, since it is the rest that it was written for.
            Remark skipped = command.remark("%s is skipped, since only a run of MAD-X can decide its condition.");
            remarks.add(command.name().matches("stop|exit|quit") ? skipped : skipped.unlessIgnored(command.name()));
        }
    }

    private void call(Command command) {
        String file =
                command.rest().startsWith("file=") ? command.text("file").orElse("") : Syntax.unquoted(command.rest());
        if (!program.call(file, command.place())) {
            Remark missing =
                    new Remark("Whatever these missing files would set is left out: %s.", file, command.place());
            remarks.add(tracking ? missing : missing.unlessIgnored("call"));
            // After USE the lattice is mostly complete, and a name that it lacks has another cause.
            if (used.isEmpty()) {
                remarks.missed(file, command.place());
            }
        }
    }

    private void use(Command command) {
        String name = command.word("period")
                .or(() -> command.word("sequence"))
                .or(() -> command.attributes().keySet().stream().findFirst())
                .orElseGet(() -> command.required("sequence"));
        Optional<String> range = command.word("range").filter(part -> !part.equals("#s/#e"));
        if (values.undecided().isEmpty() || range.isPresent() || !lines.used().equals(Optional.of(name))) {
            ifDecided(command, () -> {
                used = Optional.of(name);
                lines.use(name, range, command.place());
            });
        }
    }

    /** The other options concern output, or how MAD-X computes. */
    private void option(Command command) {
        guarded(command, () -> {
            command.flag("rbarc").ifPresent(on -> ifDecided(command, () -> elements.chords = on));
            command.flag("update_from_parent").ifPresent(on -> ifDecided(command, () -> childrenFollow = on));
            if (command.flag("keep_exp_move").orElse(false)) {
                remarks.add(command.remark("KEEP_EXP_MOVE of %s is left out, so MOVE fixes each position.")
                        .unlessIgnored("keep_exp_move"));
            }
        });
    }

    private void beam(Command command) {
        beams.update(command);
        Optional<String> line = command.word("sequence");
        if (command.word("bv").isPresent()) {
            DoubleSupplier direction = beams.attribute(Beams.owner(command), "bv", command.place());
            guarded(command, () -> {
                if (values.certain(direction) < 0) {
                    warn(
                            line,
                            command.remark("BV=-1 of %s is left out. MAD-X would reverse all angles and strengths.")
                                    .unlessIgnored("bv"));
                }
            });
        }
        if (command.flag("radiate").orElse(false)) {
            warn(
                    line,
                    command.remark("RADIATE of %s is left out. The case's effects decide whether the beam radiates."));
        }
    }
}
