package org.bendlight.io.lattice.file;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the two lattice languages apart: by a file's ending, else by words that only one of them has, else by its semicolons. */
enum Language {
    MADX(
            "madx|seq|str",
            ":=|:[ \\t]*(?:sequence|macro)\\b|^[ \\t]*(?:call|use)[ \\t,]+(?:file|sequence|period)[ \\t]*="),
    ELEGANT(
            "lte",
            "^[ \\t]*(?:%|#include)|:[ \\t]*(?:drif|edrift|csrdrift?|lscdrift|csbend?|csrcsbend?|kquad|ksext|rfcw|watch|charge|malign)\\b");

    private static final Pattern STATEMENT = Pattern.compile(
            "(?im)^[ \\t:]{0,200}(?:\"[^\"\\n\\r]{1,200}\"|[\\w.$+\\[\\]-]{1,200})[ \\t]*:[ \\t]*[a-z\"=]|^[ \\t]*(?:#include|call[ ,])");

    private final Pattern ending;
    private final Pattern ownWords;

    Language(String endings, String ownWords) {
        ending = Pattern.compile("(?is).*\\.(?:" + endings + ")");
        this.ownWords = Pattern.compile("(?im)" + ownWords);
    }

    /** How well a file fits, as {@link org.bendlight.api.FileFormat#fit} counts. */
    int fit(Path file, String start) {
        String code = start.replaceAll("(!|//).*", "");
        long statements = STATEMENT.matcher(code).results().count();
        Optional<Language> named = Stream.of(values())
                .filter(language -> language.ending.matcher(file.toString()).matches())
                .findFirst();
        if (statements == 0) {
            return named.equals(Optional.of(this)) && !start.isBlank() ? 5 : 0;
        }
        Language likely = named.or(() -> Stream.of(values())
                        .filter(language -> language.ownWords.matcher(code).find())
                        .findFirst())
                .orElseGet(() -> 2 * code.chars().filter(c -> c == ';').count() >= statements ? MADX : ELEGANT);
        return likely == this ? 50 : 20;
    }
}
