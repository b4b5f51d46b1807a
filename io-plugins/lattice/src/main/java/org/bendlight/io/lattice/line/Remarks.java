package org.bendlight.io.lattice.line;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;

/** The warnings about a lattice file, some of which stop a run. Those of one kind share a sentence, since a real file can give thousands. */
public final class Remarks {
    private static final int MOST_LISTED = 8;

    private final Map<String, Set<String>> subjects = new LinkedHashMap<>();

    /** For each word that the key {@code ignore} must hold, the first sentence that asks for it. */
    private final Map<String, String> stopping = new LinkedHashMap<>();

    private Optional<BadInputException> missingFile = Optional.empty();
    private boolean muted;

    public void add(Remark remark) {
        if (muted) {
            return;
        }
        subjects.computeIfAbsent(remark.sentence(), any -> new LinkedHashSet<>())
                .add(remark.subject());
        remark.consent().ifPresent(word -> stopping.putIfAbsent(word, remark.sentence()));
    }

    /** Reads a value that the result will not depend on. */
    double aside(DoubleSupplier value) {
        muted = true;
        try {
            return value.getAsDouble();
        } finally {
            muted = false;
        }
    }

    public List<String> sentences() {
        return subjects.keySet().stream().map(this::text).toList();
    }

    /** The words that the key {@code ignore} must hold. */
    Set<String> consents() {
        return stopping.keySet();
    }

    /** In the ignored words, * stands for any letters. */
    void refuseUnless(Set<String> ignored) {
        stopping.forEach((word, sentence) -> {
            if (ignored.stream().noneMatch(given -> Syntax.wildcard(given).test(word))) {
                Set<String> words = stopping.size() > MOST_LISTED ? Set.of("'*'") : consents();
                throw BadInputException.atKey(
                        "file", text(sentence), "To go on regardless, give the entry ignore: " + words + ".");
            }
        });
    }

    private String text(String sentence) {
        Set<String> cases = subjects.getOrDefault(sentence, Set.of());
        String listed = cases.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return cases.contains("") ? sentence : sentence.replace("%s", listed + andMore(cases.size() - MOST_LISTED));
    }

    /** The end of a list from which so many are left out. */
    static String andMore(int count) {
        return count > 0 ? " and " + count + " more" : "";
    }

    /** Notes a file that was not found, and that may have defined what turns out to be undefined. */
    public void missed(String file, String place) {
        missingFile = missingFile.or(() -> Optional.of(Includes.missing(file, place)));
    }

    public Optional<BadInputException> missingFile() {
        return missingFile;
    }

    /** The fault of a name that a line uses, and that nothing defines. */
    public BadInputException undefined(String place, String name) {
        return undefined(place, TextFile.quote(name) + " is not defined.", "Define it, or correct its name.");
    }

    /** The fault of something that is not defined. It names a missing file first, as the likely cause. */
    public BadInputException undefined(String place, String problem, String remedy) {
        return missingFile
                .map(file -> BadInputException.atKey(
                        "file", file.problem() + " The line needs it. In " + place + ": " + problem, file.remedy()))
                .orElseGet(() -> TextFile.fault(place, problem, remedy));
    }
}
