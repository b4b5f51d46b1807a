package org.bendlight.io.lattice.madx;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.Includes;
import org.bendlight.io.lattice.line.Reading;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Remarks;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.lattice.madx.Statements.Block;
import org.bendlight.io.lattice.madx.Statements.Statement;
import org.bendlight.io.text.TextFile;

/** Follows the flow of a MAD-X file: CALL, IF, WHILE, macros, RETURN and STOP. It hands on the plain statements in order. */
final class ControlFlow {
    private static final int DEEPEST = 60;
    private static final int MOST_TURNS = 100_000;
    private static final int LONGEST_MACRO = 1 << 22;

    /** What a statement costs besides its length, in the steps of {@link Values#spend}. */
    private static final int STEPS_PER_STATEMENT = 20;

    private record Macro(List<String> parameters, Block body) {}

    /** How far a chain of IF, ELSEIF and ELSE has come. */
    private static final class Branches {
        boolean open;
        boolean taken;
        Optional<BadInputException> undecided = Optional.empty();
    }

    private final Includes includes;
    private final Map<String, Macro> macros = new HashMap<>();
    private final Values values;
    private final Remarks remarks;
    private final Consumer<Statement> plain;
    private final Consumer<String> macroDefined;

    /** MAD-X takes paths from its working folder, for which that of the first file stands. */
    private Path workingFolder = Path.of("");

    private boolean returning;
    private boolean stopped;
    private int depth;

    ControlFlow(Values values, Reading reading, Consumer<Statement> plain, Consumer<String> macroDefined) {
        this.values = values;
        this.remarks = reading.remarks();
        this.includes = reading.includes();
        this.plain = plain;
        this.macroDefined = macroDefined;
    }

    void run(Path file) {
        workingFolder = file.toAbsolutePath().resolveSibling("");
        includes.read(file, "", text -> run(text, file));
    }

    private void run(TextFile text, Path file) {
        run(Statements.withoutComments(text, String.valueOf(file.getFileName())), true);
        returning = false;
    }

    private void run(Block block, boolean isFile) {
        String place = block.file() + ", line " + block.firstLine();
        if (++depth > DEEPEST) {
            throw Syntax.tooDeep("A macro runs itself, or blocks and files are", DEEPEST, place);
        }
        values.spend(STEPS_PER_STATEMENT + block.text().length() / 8, place);
        Statements script = new Statements(block);
        Branches branches = new Branches();
        while (!returning && !stopped) {
            Optional<Statement> next = script.next();
            if (next.isEmpty()) {
                break;
            }
            Statement statement = next.get();
            values.spend(STEPS_PER_STATEMENT, statement.place());
            if (statement.body().isPresent()) {
                control(statement, statement.body().get(), branches);
            } else if (statement.closed() || !isFile || mayEndFile(statement)) {
                plain.accept(statement);
            } else {
                throw TextFile.fault(
                        statement.place(),
                        "The last statement has no semicolon.",
                        "The file may be cut short, or be in the format of MAD8 or elegant.");
            }
        }
        depth--;
    }

    /** Whether nothing can be lost if the file was cut short in this statement. */
    private static boolean mayEndFile(Statement statement) {
        return statement.text().matches("return|stop|exit|quit|endsequence|endedit|endmatch")
                || Command.of(statement.text(), statement.place())
                        .filter(command -> OtherCommands.isHarmless(command.name()))
                        .filter(command -> !command.rest().contains(":"))
                        .isPresent();
    }

    private void control(Statement statement, Block body, Branches branches) {
        String head = statement.text();
        if (head.contains(":macro")) {
            // The parameters may stand before or after the word MACRO.
            List<String> signature = signature(head.replaceAll(":macro|:?=$", ""));
            macros.put(signature.get(0), new Macro(signature.subList(1, signature.size()), body));
            macroDefined.accept(signature.get(0));
        } else if (head.startsWith("while")) {
            loop(statement, body);
        } else {
            branch(statement, body, branches);
        }
    }

    /** The name and then the arguments of {@code name(a, b)}. */
    static List<String> signature(String text) {
        return text.isEmpty() || "(), ".indexOf(text.charAt(0)) >= 0 ? List.of(text) : List.of(text.split("[(), ]+"));
    }

    private void branch(Statement statement, Block body, Branches branches) {
        if (statement.text().startsWith("if")) {
            branches.open = true;
            branches.taken = false;
            branches.undecided = Optional.empty();
        } else if (!branches.open) {
            throw TextFile.fault(statement.place(), "This ELSE or ELSEIF follows no IF.", "Check the braces.");
        }
        if (!branches.taken && branches.undecided.isEmpty()) {
            try {
                branches.taken = statement.text().equals("else") || holds(statement);
            } catch (BadInputException unknown) {
                branches.undecided = Optional.of(undecided(statement, unknown));
            }
            if (branches.taken) {
                run(body, false);
            }
        }
        branches.undecided.ifPresent(reason -> values.runUndecided(reason, () -> run(body, false)));
    }

    private void loop(Statement statement, Block body) {
        for (int turn = 0; !returning && !stopped; turn++) {
            try {
                if (!holds(statement)) {
                    return;
                }
            } catch (BadInputException unknown) {
                values.runUndecided(undecided(statement, unknown), () -> run(body, false));
                return;
            }
            if (values.undecided().isPresent()) {
                run(body, false);
                return;
            }
            if (turn == MOST_TURNS) {
                throw TextFile.fault(
                        statement.place(),
                        "This WHILE has not ended after " + MOST_TURNS + " turns.",
                        "Check its condition.");
            }
            run(body, false);
        }
    }

    private boolean holds(Statement statement) {
        String text = statement.text();
        String condition = text.substring(text.indexOf('(') + 1, text.length() - 1);
        return values.certain(() -> Expression.holds(condition, statement.place(), values) ? 1 : 0) != 0;
    }

    private static BadInputException undecided(Statement statement, BadInputException cause) {
        // One unknown condition often leads to the next, and the first tells most.
        return cause.problem().contains("cannot be decided")
                ? cause
                : TextFile.fault(
                        statement.place(),
                        "The line depends on " + TextFile.quote(statement.text()) + ", which cannot be decided. "
                                + cause.problem(),
                        cause.remedy());
    }

    /** As in MAD-X, an argument replaces its parameter's name wherever that occurs, also inside other names. */
    void exec(String call, String place) {
        List<String> signature = signature(call);
        Macro macro = macros.get(signature.get(0));
        if (macro == null) {
            remarks.add(new Remark("EXEC is skipped where its macro is not defined: %s.", signature.get(0), place)
                    .unlessIgnored("exec"));
            return;
        }
        String text = macro.body().text();
        Optional<BadInputException> unknown = Optional.empty();
        for (int i = 0; i < macro.parameters().size() && i + 1 < signature.size(); i++) {
            String argument = signature.get(i + 1);
            if (argument.startsWith("$")) {
                String variable = argument.substring(1);
                try {
                    argument = Long.toString((long) values.certain(() -> values.value(variable, place)));
                } catch (BadInputException fault) {
                    unknown = Optional.of(fault);
                    argument = "0";
                }
            }
            text = substitute(text, macro.parameters().get(i), argument, place);
        }
        Block body = new Block(text, macro.body().file(), macro.body().firstLine());
        if (unknown.isPresent()) {
            remarks.add(new Remark("An argument of EXEC is unknown, so what it sets is left out: %s.", call, place)
                    .unlessIgnored("exec"));
            values.runUndecided(unknown.get(), () -> run(body, false));
        } else {
            run(body, false);
        }
    }

    private String substitute(String text, String parameter, String argument, String place) {
        values.spend(text.length() / 8, place);
        long count = ((long) text.length() - text.replace(parameter, "").length()) / parameter.length();
        if (text.length() + count * argument.length() > LONGEST_MACRO) {
            throw TextFile.fault(
                    place, "The macro grows to more than " + LONGEST_MACRO + " characters.", "Check its arguments.");
        }
        return text.replace(parameter, argument);
    }

    /** Returns false if the file is missing. MAD-X puts a path without quotes into lower case. */
    boolean call(String name, String place) {
        Optional<Path> found = Stream.of(name, name.toLowerCase(Locale.ROOT), name.replace('\\', '/'))
                .flatMap(path -> Includes.find(path, workingFolder, includes.folder()).stream())
                .findFirst();
        values.spend(10L * STEPS_PER_STATEMENT, place);
        found.ifPresent(file -> includes.read(file, place, text -> run(text, file)));
        return found.isPresent();
    }

    void changeFolder(String name) {
        workingFolder =
                Includes.resolve(workingFolder, name).filter(Files::isDirectory).orElse(workingFolder);
    }

    /** RETURN ends the present file, and STOP all. */
    void end(boolean all) {
        returning = true;
        stopped = all;
    }
}
