package org.bendlight.io.lattice.file;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.bendlight.api.BadInputException;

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
        return new LatticeFormat.Madx().inspect(file, Optional.empty());
    }

    String fact(String key) {
        return String.valueOf(facts().get(key));
    }

    /** An attribute of the first element. */
    double first(String key) {
        Lattice lattice = MadxReader.read(file);
        return lattice.expand(lattice.choose(Optional.empty()))
                .get(0)
                .definition()
                .get(key);
    }

    /** Where each element other than a drift starts, and where the line ends, as in "q 1, b 2.5, end 4". */
    String layout() {
        Lattice lattice = MadxReader.read(file);
        StringJoiner layout = new StringJoiner(", ");
        double s = 0;
        for (Lattice.Placed placed : lattice.expand(lattice.choose(Optional.empty()))) {
            if (!placed.definition().type().equals("DRIFT")) {
                layout.add(placed.name() + " " + rounded(s));
            }
            s += Parts.length(placed.definition(), lattice.chords);
        }
        return layout.add("end " + rounded(s)).toString();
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
