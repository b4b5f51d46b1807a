package org.bendlight.io.lattice.file;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.api.io.TextFile;

/** Reads the lattice language of elegant. Names are in upper case unless they are quoted. */
final class ElegantReader {
    private static final Pattern INCLUDE = Pattern.compile("(?i)\\s*#include\\s*:?\\s*(.+?)\\s*");

    /** These attributes hold words. */
    private static final Pattern WORDS = Pattern.compile(
            ".*file(name)?|.*column|.*_multipoles|group|mode|method|fiducial|body_focus_model|open_side|insert_from|distribution|label|command");

    private final Lattice lattice = new Lattice();
    private final Includes includes = new Includes();
    private final Rpn rpn = new Rpn();

    static Lattice read(Path file) {
        ElegantReader reader = new ElegantReader();
        reader.lattice.elegant = true;
        reader.includes.read(file, reader::read);
        return reader.lattice;
    }

    private void read(TextFile file) {
        StringBuilder statement = new StringBuilder();
        for (String line = file.next(); line != null; line = file.next()) {
            String text = withoutComment(line).strip();
            boolean continues = text.endsWith("&");
            statement.append(text, 0, text.length() - (continues ? 1 : 0));
            if (!continues && !text.isEmpty()) {
                if (!take(statement.toString(), file.place())) {
                    return;
                }
                statement.setLength(0);
            }
        }
        if (!statement.isEmpty()) {
            throw file.fault("The file ends after an &.", "It may be cut short.");
        }
    }

    private static String withoutComment(String line) {
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            quoted ^= line.charAt(i) == '"';
            if (line.charAt(i) == '!' && !quoted) {
                return line.substring(0, i);
            }
        }
        return line;
    }

    private static String folded(String text) {
        StringBuilder folded = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"';
            if (quoted || !Character.isWhitespace(c)) {
                folded.append(quoted ? c : Character.toUpperCase(c));
            }
        }
        return folded.toString();
    }

    /** Returns false if the statement ends the file. */
    private boolean take(String raw, String place) {
        Matcher include = INCLUDE.matcher(raw);
        if (raw.startsWith("%")) {
            rpn.evaluate(raw.substring(1), place);
            return true;
        }
        if (raw.startsWith("#") && include.matches()) {
            includes.include(Syntax.unquoted(include.group(1)), place, this::read);
            return true;
        }
        String text = folded(raw.endsWith(";") ? raw.substring(0, raw.length() - 1) : raw);
        if (text.equals("RETURN") || text.startsWith("USE,")) {
            lattice.used = text.equals("RETURN") ? lattice.used : Optional.of(Syntax.unquoted(text.substring(4)));
            return false;
        }
        List<String> halves = Syntax.split(text, ':', place);
        if (halves.size() > 1) {
            define(Syntax.unquoted(halves.get(0)), text.substring(halves.get(0).length() + 1), place);
        } else if (!text.startsWith("TITLE") && !text.startsWith("\"")) {
            throw TextFile.fault(
                    place,
                    TextFile.quote(raw) + " is no statement.",
                    "Write NAME: TYPE, KEY=VALUE, and end a line that goes on with &.");
        }
        return true;
    }

    private void define(String name, String body, String place) {
        if (body.startsWith("LINE=") || body.startsWith("LINE,")) {
            List<Lattice.Member> members = Syntax.members(body.substring(body.startsWith("LINE,=") ? 6 : 5), place, 0);
            lattice.lines.remove(name);
            lattice.lines.put(name, new Lattice.Line(() -> members, place));
            return;
        }
        List<String> parts = Syntax.split(body, ',', place);
        Lattice.Definition parent = lattice.elements.get(Syntax.unquoted(parts.get(0)));
        if (parent == null && !parts.get(0).matches("[A-Z]\\w*")) {
            throw TextFile.fault(
                    place, TextFile.quote(parts.get(0)) + " is no type of element.", "Write NAME: TYPE, KEY=VALUE.");
        }
        Map<String, DoubleSupplier> values = new HashMap<>(parent == null ? Map.of() : parent.values());
        Map<String, String> texts = new HashMap<>(parent == null ? Map.of() : parent.texts());
        for (String part : parts.subList(1, parts.size())) {
            String key = part.substring(0, part.indexOf('=') < 0 ? part.length() : part.indexOf('='))
                    .toLowerCase(Locale.ROOT);
            String text = Syntax.unquoted(part.substring(Math.min(part.length(), key.length() + 1)));
            if (!key.isEmpty()) {
                texts.put(key, text);
            }
            if (!WORDS.matcher(key).matches()) {
                values.put(key, Lattice.evaluated(() -> rpn.evaluate(text, place)));
            }
        }
        lattice.elements.put(
                name,
                new Lattice.Definition(
                        parent == null ? parts.get(0) : parent.type(), values, texts, place, includes.folder()));
    }
}
