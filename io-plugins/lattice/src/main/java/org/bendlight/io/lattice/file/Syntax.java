package org.bendlight.io.lattice.file;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.io.text.TextFile;

/** What the two lattice languages write alike. */
final class Syntax {
    private static final Pattern REPEAT = Pattern.compile("(-?)(?:(\\d{1,15})\\*)?(-?)(.*)", Pattern.DOTALL);

    private Syntax() {}

    /** Splits at a character, outside quotes and brackets. */
    static List<String> split(String text, char separator, String place) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        char quote = 0;
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            char c = text.charAt(i);
            if (quote != 0 || c == '"' || c == '\'') {
                quote = quote == 0 ? c : c == quote ? 0 : quote;
            } else if (c == separator && depth == 0) {
                parts.add(text.substring(start, i));
                start = i + 1;
            } else {
                depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
            }
        }
        if (depth != 0 || quote != 0) {
            throw TextFile.fault(
                    place,
                    "A bracket or quote is not closed in " + TextFile.quote(text) + ".",
                    "Close it. The file may be cut short.");
        }
        parts.add(text.substring(start));
        return parts;
    }

    static String unquoted(String text) {
        return text.length() > 1
                        && (text.charAt(0) == '"' || text.charAt(0) == '\'')
                        && text.endsWith(text.substring(0, 1))
                ? text.substring(1, text.length() - 1)
                : text;
    }

    /** The members of "(a, 3*b, -(c, d))", which has no blanks. */
    static List<Lattice.Member> members(String text, String place, int depth) {
        if (!text.startsWith("(") || !text.endsWith(")") || depth > Lattice.DEEPEST) {
            throw TextFile.fault(
                    place, TextFile.quote(text) + " is not a list of elements.", "Write LINE=(A, 2*B, -C).");
        }
        return split(text.substring(1, text.length() - 1), ',', place).stream()
                .filter(part -> !part.isEmpty())
                .map(part -> {
                    Matcher match = REPEAT.matcher(part);
                    if (!match.matches() || unquoted(match.group(4)).isEmpty()) {
                        throw TextFile.fault(
                                place, TextFile.quote(part) + " names no element.", "Write LINE=(A, 2*B, -C).");
                    }
                    boolean list = match.group(4).startsWith("(");
                    return new Lattice.Member(
                            match.group(2) == null ? 1 : Long.parseLong(match.group(2)),
                            !match.group(1).equals(match.group(3)),
                            list ? "" : unquoted(match.group(4)),
                            list ? members(match.group(4), place, depth + 1) : List.of());
                })
                .toList();
    }
}
