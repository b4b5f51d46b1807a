package org.bendlight.io.lattice.madx;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.Lattices;
import org.bendlight.io.lattice.line.Occurrence;

/** A MAD-X file of a test, and what the reader makes of its default line. */
record MadxSample(Path file) {
    static MadxSample of(Path folder, String text) {
        return of(folder, "main.madx", text);
    }

    static MadxSample of(Path folder, String name, String text) {
        try {
            Path file = folder.resolve(name);
            Files.createDirectories(file.resolveSibling(""));
            return new MadxSample(Files.writeString(file, text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Map<String, Object> facts() {
        return new Madx().inspect(file, Optional.empty());
    }

    String fact(String key) {
        return String.valueOf(facts().get(key));
    }

    /** An attribute of the first element. */
    double first(String key) {
        List<Occurrence> line = new ArrayList<>();
        Lattices.forEach(new Madx(), file, (element, length) -> line.add(element));
        return line.get(0).definition().get(key);
    }

    /** Where each element other than a drift starts, and where the line ends, as in "q 1, b 2.5, end 4". */
    String layout() {
        StringJoiner layout = new StringJoiner(", ");
        double[] s = {0};
        Lattices.forEach(new Madx(), file, (element, length) -> {
            if (!element.definition().is("DRIFT")) {
                layout.add(element.name() + " " + rounded(s[0]));
            }
            s[0] += length;
        });
        return layout.add("end " + rounded(s[0])).toString();
    }

    private static String rounded(double value) {
        return BigDecimal.valueOf(Math.round(value * 1e9), 9)
                .stripTrailingZeros()
                .toPlainString();
    }

    void assertWarns(String words) {
        assertTrue(fact("remarks").contains(words), fact("remarks"));
    }

    void assertRefused(String words) {
        String problem = assertThrows(BadInputException.class, this::facts).problem();
        assertTrue(problem.contains(words) && problem.contains(", line "), problem);
    }
}
