package org.bendlight.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Complex;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.commands.CommandRunner;
import org.bendlight.commands.Terminal;

/** One use of the command, in this JVM, with what it printed and wrote. */
public record Run(int code, String out, String err, Path folder) {
    public static final Path ROOT = root();

    /** The project's folder: the nearest one above the module under test that holds the launcher. */
    private static Path root() {
        return Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .filter(folder -> Files.isRegularFile(folder.resolve("bendlight")))
                .findFirst()
                .orElseThrow();
    }

    public static Run command(String... arguments) {
        return command(Ranks.ALONE, arguments);
    }

    private static Run command(Ranks ranks, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        PrintWriter errors = new PrintWriter(err);
        int code = CommandRunner.execute(arguments, new PrintWriter(out), errors, new Terminal(errors, 0), ranks);
        return new Run(code, out.toString(), err.toString(), Path.of(""));
    }

    /** Runs a case in a new folder under {@code scratch}. Options that do not start with a dash are for --set. */
    public static Run of(Path scratch, String yaml, String... options) {
        try {
            return ofFile(
                    Files.writeString(Files.createTempDirectory(scratch, "run").resolve("case.yaml"), yaml), options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Run ofFile(Path file, String... options) {
        return among(Ranks.ALONE, "run", file, options);
    }

    /** Runs the study of a file into the folder beside it. */
    public static Run study(Path file, String... options) {
        return among(Ranks.ALONE, "study", file, options);
    }

    public static Run among(Ranks ranks, String command, Path file, String... options) {
        Path folder = file.resolveSibling("out");
        Run run = command(
                ranks,
                Stream.concat(
                                Stream.of(command, file.toString(), "--out", folder.toString()),
                                Arrays.stream(options)
                                        .map(option -> option.startsWith("-") ? option : "--set=" + option))
                        .toArray(String[]::new));
        return new Run(run.code, run.out, run.err, folder);
    }

    public static JsonObject inspect(Path file) {
        return JsonParser.parseString(
                        command("inspect", "--json", file.toString()).done().out())
                .getAsJsonObject();
    }

    public static String example(String name) {
        try {
            return Files.readString(ROOT.resolve("examples/" + name + ".yaml"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Run done() {
        assertEquals(0, code, err);
        return this;
    }

    public String text(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(err, e);
        }
    }

    /** A comma separates cells if an even number of quotes follows it. */
    public List<String> cells(String table, String name) {
        List<List<String>> rows = text(table + ".csv")
                .lines()
                .map(line -> List.of(line.split(",(?=[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+$)", -1)))
                .toList();
        int index = rows.get(0).indexOf(name);
        return rows.stream()
                .skip(1)
                .map(row -> row.get(index).replaceAll("^\"|\"$", ""))
                .toList();
    }

    /** A column of a CSV table, with NaN for empty fields. */
    public double[] column(String table, String name) {
        return cells(table, name).stream()
                .mapToDouble(field -> field.isEmpty() ? Double.NaN : Double.parseDouble(field))
                .toArray();
    }

    public List<Complex> complex(String table, String name) {
        double[] re = column(table, "re_" + name);
        double[] im = column(table, "im_" + name);
        return IntStream.range(0, re.length)
                .mapToObj(i -> new Complex(re[i], im[i]))
                .toList();
    }

    public double headline(String name) {
        return JsonParser.parseString(text("summary.json"))
                .getAsJsonObject()
                .getAsJsonObject("headlines")
                .getAsJsonObject(name)
                .get("value")
                .getAsDouble();
    }
}
