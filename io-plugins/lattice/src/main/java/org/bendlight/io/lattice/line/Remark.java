package org.bendlight.io.lattice.line;

import java.util.Locale;
import java.util.Optional;
import org.bendlight.io.text.TextFile;

/**
 * One warning about a lattice file.
 *
 * @param sentence what is wrong, with %s for the list of cases
 * @param subject this case, such as a name or a place; empty if the sentence says all
 * @param consent where the result would not be the file's, the word that the key {@code ignore} must hold for a run to go on
 */
public record Remark(String sentence, String subject, Optional<String> consent) {
    public Remark(String sentence, String subject) {
        this(sentence, subject, Optional.empty());
    }

    /** A warning about a name at a place. */
    public Remark(String sentence, String name, String place) {
        this(sentence, TextFile.quote(name) + " (" + place + ")");
    }

    /** The same as a refusal, which is a warning again for a case that ignores this word. */
    public Remark unlessIgnored(String word) {
        return new Remark(sentence, subject, Optional.of(word.toUpperCase(Locale.ROOT)));
    }
}
