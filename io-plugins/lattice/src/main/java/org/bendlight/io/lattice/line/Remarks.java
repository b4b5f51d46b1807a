package org.bendlight.io.lattice.line;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;

/** The warnings about a lattice file, some of which stop a run. Those of one kind share a sentence, since a real file can give thousands. */
public final class Remarks {
    private static final int MOST_LISTED = 8;

    private final Map<String, Set<String>> subjects = new LinkedHashMap<>();
    private final Set<Remark> stopping = new LinkedHashSet<>();
    private Optional<BadInputException> missingFile = Optional.empty();
    private boolean muted;

    public void add(Remark remark) {
        if (muted) {
            return;
        }
        subjects.computeIfAbsent(remark.sentence(), any -> new LinkedHashSet<>())
                .add(remark.subject());
        if (remark.consent().isPresent()) {
            stopping.add(remark);
        }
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
        return subjects.entrySet().stream()
                .map(kind -> text(kind.getKey(), kind.getValue()))
                .toList();
    }

    /** The words that the key {@code ignore} must hold. */
    List<String> consents() {
        return stopping.stream()
                .flatMap(remark -> remark.consent().stream())
                .distinct()
                .toList();
    }

    /** In the ignored words, * stands for any letters. */
    void refuseUnless(Set<String> ignored) {
        List<Predicate<String>> given = ignored.stream().map(Syntax::wildcard).toList();
        stopping.stream()
                .filter(remark -> given.stream()
                        .noneMatch(word -> word.test(remark.consent().orElseThrow())))
                .findFirst()
                .ifPresent(first -> {
                    List<String> words = consents().size() > MOST_LISTED ? List.of("'*'") : consents();
                    throw BadInputException.atKey(
                            "file",
                            text(first.sentence(), subjects.getOrDefault(first.sentence(), Set.of())),
                            "To go on regardless, give the entry ignore: " + words + ".");
                });
    }

    private static String text(String sentence, Set<String> cases) {
        String more = cases.size() > MOST_LISTED ? " and " + (cases.size() - MOST_LISTED) + " more" : "";
        return cases.contains("")
                ? sentence
                : sentence.replace("%s", cases.stream().limit(MOST_LISTED).collect(Collectors.joining(", ")) + more);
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
