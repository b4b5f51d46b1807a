package org.bendlight.io.lattice.madx;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.io.text.TextFile;

/** Cuts the text of a MAD-X file, or of a block in braces, into statements. */
final class Statements {
    private static final Pattern OPENS_BLOCK =
            Pattern.compile("(?:if|else ?if|while)\\(.*\\)|else|[^:]*:macro(?:\\([^()]*\\))?:?=?", Pattern.DOTALL);
    private static final Pattern PATH = Pattern.compile("(?i)(?<![\\w.])(file|dir)\\s*=\\s*([^\\s\"',;!]+)");
    private static final Pattern KEY = Pattern.compile("[a-z_][\\w.]*+\\s*+:?=(?!=)");
    private static final Pattern QUALIFIERS = Pattern.compile("(?:(?:real|const|int|shared)\\s+(?=[a-z_])){1,3}");

    /** Text without comments, which is in lower case except for strings and paths. It keeps its line ends. */
    record Block(String text, String file, int firstLine) {}

    /**
     * One statement. Its text has a blank only inside quotes, and between two words that no comma parts.
     *
     * @param qualifiers such as CONST and INT, which are not part of the text
     * @param body what IF, ELSEIF, ELSE, WHILE and MACRO have in braces
     * @param closed false if the text ran out before the semicolon
     */
    record Statement(String qualifiers, String text, Optional<Block> body, String place, boolean closed) {}

    private final Block block;
    private final String text;
    private int at;
    private int line;

    Statements(Block block) {
        this.block = block;
        text = block.text();
        line = block.firstLine();
    }

    static Block withoutComments(TextFile file, String name) {
        StringBuilder code = new StringBuilder();
        boolean commented = false;
        for (String row = file.next(); row != null; row = file.next()) {
            Matcher path = PATH.matcher(row).useTransparentBounds(true);
            int keepsCaseFrom = 0;
            int keepsCaseTo = 0;
            char quote = 0;
            for (int i = 0; i < row.length(); i++) {
                char c = row.charAt(i);
                if (commented || (quote == 0 && row.startsWith("/*", i))) {
                    boolean turns = row.startsWith(commented ? "*/" : "/*", i);
                    commented ^= turns;
                    i += turns ? 1 : 0;
                } else if (quote == 0 && isPrime(row, i)) {
                    code.append("_prime");
                } else if (quote != 0 || isQuote(c)) {
                    quote = quoteAfter(quote, c);
                    code.append(c);
                } else if (c == '!' || row.startsWith("//", i)) {
                    break;
                } else if (c == '&') {
                    // Alone, this is the mark with which MAD8 continues a line.
                    boolean and = row.startsWith("&&", i);
                    code.append(and ? "&&" : " ");
                    i += and ? 1 : 0;
                } else {
                    if ("fFdD".indexOf(c) >= 0 && path.region(i, row.length()).lookingAt()) {
                        keepsCaseFrom = path.start(2);
                        keepsCaseTo = path.end(2);
                    }
                    code.append(i >= keepsCaseFrom && i < keepsCaseTo ? c : Character.toLowerCase(c));
                }
            }
            code.append('\n');
        }
        return new Block(code.toString(), name, 1);
    }

    private static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }

    /** The quote that is open after a character; zero for none. A string ends with its line at the latest. */
    private static char quoteAfter(char open, char c) {
        return open == 0 ? (isQuote(c) ? c : 0) : c == open || c == '\n' ? 0 : open;
    }

    Optional<Statement> next() {
        while (at < text.length() && (text.charAt(at) == ';' || Character.isWhitespace(text.charAt(at)))) {
            advance();
        }
        if (at == text.length()) {
            return Optional.empty();
        }
        String place = block.file() + ", line " + line;
        Matcher qualified = QUALIFIERS.matcher(text).region(at, text.length());
        String qualifiers = qualified.lookingAt() ? qualified.group() : "";
        int start = at + qualifiers.length();
        boolean braced = false;
        char quote = 0;
        while (at < text.length()) {
            char c = advance();
            quote = quoteAfter(quote, c);
            if (quote == 0 && c == ';') {
                return Optional.of(new Statement(qualifiers, compact(start, at - 1), Optional.empty(), place, true));
            }
            if (quote == 0 && c == '{' && !braced) {
                braced = true;
                String head = compact(start, at - 1);
                if (OPENS_BLOCK.matcher(head).matches()) {
                    return Optional.of(new Statement("", head, Optional.of(body(place)), place, true));
                }
            }
        }
        return Optional.of(new Statement(qualifiers, compact(start, at), Optional.empty(), place, false));
    }

    /** Files that MAD8 has saved name the chromaticity QX'. They may also have no blank between TITLE and its quote. */
    private static boolean isPrime(String row, int index) {
        return row.charAt(index) == '\''
                && index > 0
                && Character.isLetterOrDigit(row.charAt(index - 1))
                && !row.regionMatches(true, index - "title".length(), "title", 0, "title".length());
    }

    private char advance() {
        char c = text.charAt(at++);
        line += c == '\n' ? 1 : 0;
        return c;
    }

    private Block body(String place) {
        int start = at;
        int firstLine = line;
        char quote = 0;
        for (int depth = 1; depth > 0; ) {
            if (at == text.length()) {
                throw TextFile.fault(
                        place, "The brace of this block is not closed.", "Add }. The file may be cut short.");
            }
            char c = advance();
            quote = quoteAfter(quote, c);
            depth += quote != 0 ? 0 : c == '{' ? 1 : c == '}' ? -1 : 0;
        }
        return new Block(text.substring(start, at - 1), block.file(), firstLine);
    }

    /** Drops the blanks that mean nothing, and puts in the comma that may be left out before a key. */
    private String compact(int start, int end) {
        StringBuilder result = new StringBuilder();
        Matcher key = KEY.matcher(text);
        boolean parted = false;
        char quote = 0;
        for (int i = start; i < end; i++) {
            char c = text.charAt(i);
            if (quote == 0 && Character.isWhitespace(c)) {
                parted = !result.isEmpty();
                continue;
            }
            if (parted && isWord(c, "\"'#") && isWord(result.charAt(result.length() - 1), "\"')]}")) {
                result.append(key.region(i, end).lookingAt() ? ',' : ' ');
            }
            parted = false;
            quote = quoteAfter(quote, c);
            result.append(c);
        }
        return result.toString();
    }

    private static boolean isWord(char c, String others) {
        return Character.isLetterOrDigit(c) || "_.$".indexOf(c) >= 0 || others.indexOf(c) >= 0;
    }
}
