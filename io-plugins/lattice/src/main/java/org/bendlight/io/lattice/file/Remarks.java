package org.bendlight.io.lattice.file;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bendlight.api.BadInputException;
import org.bendlight.api.io.TextFile;

/** The warnings about a MAD-X file. Those of one kind share a sentence, since a real file can give thousands. */
final class MadxRemarks {
    private static final int MOST_LISTED = 8;

    /**
     * One warning.
     *
     * @param sentence what is wrong, with %s for the list of cases
     * @param subject this case, such as a name or a place
     */
    record Remark(String sentence, String subject) {
        /** A warning about a name at a place. */
        Remark(String sentence, String name, String place) {
            this(sentence, TextFile.quote(name) + " (" + place + ")");
        }
    }

    private final Set<String> published;
    private final Map<String, Set<String>> subjects = new HashMap<>();
    private Optional<BadInputException> missingFile = Optional.empty();

    MadxRemarks(Set<String> published) {
        this.published = published;
    }

    void add(Remark remark) {
        Set<String> known = subjects.computeIfAbsent(remark.sentence(), any -> new LinkedHashSet<>());
        if (!known.contains(remark.subject())) {
            published.remove(text(remark.sentence(), known));
            known.add(remark.subject());
            published.add(text(remark.sentence(), known));
        }
    }

    private static String text(String sentence, Set<String> cases) {
        String more = cases.size() > MOST_LISTED ? " and " + (cases.size() - MOST_LISTED) + " more" : "";
        return sentence.replace("%s", cases.stream().limit(MOST_LISTED).collect(Collectors.joining(", ")) + more);
    }

    /** Notes a file that was not found, and that may have defined what turns out to be undefined. */
    void missed(String file, String place) {
        missingFile = missingFile.or(() -> Optional.of(TextFile.fault(
                place,
                "The file " + TextFile.quote(file) + " is missing.",
                "Its path is relative to the first file, or to the file that names it.")));
    }

    Optional<BadInputException> missingFile() {
        return missingFile;
    }

    /** The fault of something that is not defined. It names a missing file first, as the likely cause. */
    BadInputException undefined(String place, String problem, String remedy) {
        return missingFile
                .map(file -> BadInputException.atKey(
                        "file", file.problem() + " The line needs it. In " + place + ": " + problem, file.remedy()))
                .orElseGet(() -> TextFile.fault(place, problem, remedy));
    }
}
