package org.bendlight.io.lattice.elegant;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.bendlight.io.text.TextFile;

/** Cuts a file of elegant into statements. One ends with its line unless that ends in an ampersand, or else at a semicolon. */
final class Statements {
    /**
     * A statement without comments.
     *
     * @param place that of its first line
     * @param cutShort whether the file ends after its ampersand
     */
    record Statement(String text, String place, boolean cutShort) {}

    private static final Pattern OPENING =
            Pattern.compile("(?i)[%#:]|(?:use\\s*,|return\\s*;?$)|(?:\"[^\"]*+\"|[^:,=\"()]++)\\s*:");

    /** A quote behind a value or before a number, with nothing but a comment after these. */
    private static final Pattern STRAY_QUOTE =
            Pattern.compile("(?:(?<=[\\w.)\"])\"|(?<==)\"[-+.\\d][-+.\\deE]*+)[\\s,;]*+(?:!.*)?");

    private Statements() {}

    static List<Statement> read(TextFile file) {
        List<Statement> statements = new ArrayList<>();
        StringBuilder pending = new StringBuilder();
        String place = file.place();
        boolean afterBlank = false;
        boolean inQuote = false;
        for (String line = file.next(); line != null; line = file.next()) {
            String code =
                    withoutComment(inQuote ? line : withoutStrayQuote(line)).stripTrailing();
            String text = code.stripLeading();
            if (text.isEmpty()) {
                afterBlank |= !line.startsWith("!");
                continue;
            }
            // In elegant a blank line ends any statement. Here it does so only before a new one, so no key is lost.
            if (afterBlank && !pending.isEmpty() && OPENING.matcher(text).lookingAt()) {
                end(pending, place, statements);
            }
            afterBlank = false;
            place = pending.isEmpty() ? file.place() : place;
            pending.append(pending.isEmpty() || pending.charAt(0) != '%' ? text : code);
            inQuote = text.endsWith("&") && inQuote != hasOpenQuote(text);
            if (text.endsWith("&")) {
                pending.setLength(pending.length() - 1);
            } else {
                end(pending, place, statements);
            }
        }
        if (!pending.isEmpty()) {
            statements.add(new Statement(pending.toString(), place, true));
        }
        return statements;
    }

    private static void end(StringBuilder pending, String place, List<Statement> statements) {
        split(pending.toString(), ';').stream()
                .filter(part -> !part.isBlank())
                .forEach(part -> statements.add(new Statement(part.strip(), place, false)));
        pending.setLength(0);
    }

    /** elegant reads past a lone quote at the last value of a statement. Anywhere else it would swallow what follows. */
    private static String withoutStrayQuote(String line) {
        boolean quoted = false;
        for (int i = 0; i < line.length() && (quoted || line.charAt(i) != '!'); i++) {
            if (isQuote(line, i)
                    && !quoted
                    && STRAY_QUOTE
                            .matcher(line)
                            .region(i, line.length())
                            .useTransparentBounds(true)
                            .matches()) {
                return line.substring(0, i) + line.substring(i + 1);
            }
            quoted ^= isQuote(line, i);
        }
        return line;
    }

    /** A comment starts at ! or at a # that stands apart from what is before it. */
    private static String withoutComment(String line) {
        List<String> parts = split(split(line, '!').get(0), '#');
        String before = parts.get(0);
        boolean isComment = parts.size() > 1
                && (before.isBlank()
                        ? !parts.get(1).regionMatches(true, 0, "include", 0, "include".length())
                        : Character.isWhitespace(before.charAt(before.length() - 1)));
        return isComment ? before : String.join("#", parts);
    }

    /** Splits at a character outside double quotes. */
    static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            quoted ^= isQuote(text, i);
            if (text.charAt(i) == separator && !quoted) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    /** In upper case and without blanks, except within double quotes. */
    static String folded(String text) {
        StringBuilder folded = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= isQuote(text, i);
            if (quoted || !Character.isWhitespace(c)) {
                folded.append(quoted ? c : Character.toUpperCase(c));
            }
        }
        return folded.toString();
    }

    static boolean hasOpenQuote(String text) {
        return split(text + "\n", '\n').size() == 1;
    }

    private static boolean isQuote(String text, int index) {
        return text.charAt(index) == '"' && (index == 0 || text.charAt(index - 1) != '\\');
    }
}
