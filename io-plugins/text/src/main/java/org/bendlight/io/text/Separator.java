package org.bendlight.io.text;

import java.util.List;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;

/** What stands between the cells of a table, in the order in which a line is tried. */
public enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    COMMA(','),
    /** Any run of white space. */
    BLANK(' ');

    private final char character;

    Separator(char character) {
        this.character = character;
    }

    /** The cells of a line, empty ones too, without their quotes and the blanks around them. */
    public List<String> split(String line) {
        return new StringTokenizer(this == BLANK ? line.strip().replaceAll("\\s+", " ") : line, character, '"')
                .setTrimmerMatcher(StringMatcherFactory.INSTANCE.trimMatcher())
                .setIgnoreEmptyTokens(false)
                .getTokenList();
    }
}
