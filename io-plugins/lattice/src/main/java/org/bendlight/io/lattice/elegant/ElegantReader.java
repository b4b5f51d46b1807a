package org.bendlight.io.lattice.elegant;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.elegant.ElegantLattice.StatedLine;
import org.bendlight.io.lattice.line.Definition;
import org.bendlight.io.lattice.line.ElementType;
import org.bendlight.io.lattice.line.Includes;
import org.bendlight.io.lattice.line.Lattice;
import org.bendlight.io.lattice.line.Member;
import org.bendlight.io.lattice.line.Reading;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.text.TextFile;

/**
 * Reads the lattice language of elegant. Names are in upper case unless they are quoted. The fault of a broken definition is kept
 * under its name, and stops only a line that uses it.
 */
final class ElegantReader {
    private static final Pattern INCLUDE = Pattern.compile("(?i)#include(?:\\s*+:|\\s)\\s*+(.*)");
    private static final Pattern DEFINITION = Pattern.compile(":*+(\"[^\"]++\"|[^:,=\"]++):(?!=)(.*)", Pattern.DOTALL);
    private static final Pattern LINE = Pattern.compile("LINE(?:,?=|,|(?=\\())(.*)", Pattern.DOTALL);
    private static final Pattern FIRST_WORD = Pattern.compile("(\"[^\"]++\"|[^,=\\[]*?)(->|[,=\\[]|$)");
    private static final Pattern REVERSED_BRACKET = Pattern.compile("[(,]-(?:\\d++\\*)?\\(");
    private static final Pattern QUOTED_FACTOR = Pattern.compile("(?<=[(,])\"(-(?:\\d++\\*)?|\\d++\\*)");

    /** An attribute in quotes, and the key of one more that lacks its comma. elegant drops the second. */
    private static final Pattern AFTER_QUOTE = Pattern.compile("(\\w++=\"[^\"]*+\")(\\w++)=[^=]*+");

    private static final int MOST_REMARKS = 10;

    /** These attributes hold words. */
    private static final Pattern WORDS = Pattern.compile(
            ".*file(name)?|.*column|.*_multipoles|.*_waveform|group|mode|method|model|fiducial|body_focus_model|open_side|insert_from|field_expansion|distribution|label|command");

    private final Reading reading;
    private final ElegantLattice lattice;
    private final Includes includes;
    private final Rpn rpn;

    /** The element that the statement before this one defined, or an empty name. */
    private String previous = "";

    private boolean afterTitle;
    private int remarked;

    ElegantReader(Reading reading) {
        this.reading = reading;
        lattice = new ElegantLattice(reading.remarks());
        includes = reading.includes();
        rpn = new Rpn(reading::variable);
    }

    Lattice read() {
        includes.read(reading.settings().file(), "", this::read);
        return lattice;
    }

    private void read(TextFile file) {
        for (Statements.Statement statement : Statements.read(file)) {
            if (!take(statement)) {
                return;
            }
        }
    }

    /** Returns false if the statement ends its file. */
    private boolean take(Statements.Statement statement) {
        String place = statement.place();
        String text = Statements.folded(statement.text());
        Matcher include = INCLUDE.matcher(statement.text());
        Matcher definition = DEFINITION.matcher(text);
        boolean isTitle = afterTitle;
        afterTitle = text.equals("TITLE");
        if (text.startsWith("%")) {
            rpn.run(statement.text().substring(1), place).ifPresent(fault -> remark(fault.problem()));
        } else if (include.matches()) {
            String name = Syntax.unquoted(include.group(1).strip());
            Optional<Path> file = Includes.find(
                    name, includes.folder(), reading.settings().file().resolveSibling(""));
            includes.read(file.orElseThrow(() -> Includes.missing(name, place)), place, this::read);
        } else if (text.equals("RETURN") || text.startsWith("USE,")) {
            lattice.used = text.equals("RETURN") ? lattice.used : Optional.of(Syntax.unquoted(text.substring(4)));
            return false;
        } else if (definition.matches()) {
            define(Syntax.unquoted(definition.group(1)), definition.group(2), statement);
        } else if (!isTitle && !text.startsWith("TITLE")) {
            passOver(text, statement);
        }
        return true;
    }

    /** elegant skips what it does not understand. If that reads like attributes of an element, the element would lack them. */
    private void passOver(String text, Statements.Statement statement) {
        BadInputException fault = TextFile.fault(
                statement.place(),
                TextFile.quote(statement.text()) + " is no statement.",
                "Write NAME: TYPE, KEY=VALUE, and end a line that goes on with &.");
        Matcher start = FIRST_WORD.matcher(text.startsWith(",") ? text.substring(1) : text);
        String word = start.lookingAt() && text.contains("=") ? Syntax.unquoted(start.group(1)) : "";
        // The first attribute of a forgotten continuation may be misspelt.
        Stream<String> keys = Statements.split(text, ',').stream()
                .filter(part -> part.contains("="))
                .map(part -> part.substring(0, part.indexOf('=')).toLowerCase(Locale.ROOT));
        Definition last = !word.isEmpty() && start.group(2).equals("=") ? lattice.elements.get(previous) : null;
        boolean continues = last != null
                && (last.type().isAlwaysRefused() || keys.map(last.type()::key).anyMatch(last.type()::knows));
        if (continues || lattice.elements.containsKey(word)) {
            lattice.broken.putIfAbsent(continues ? previous : word, fault);
        } else {
            remark(fault.problem() + " It is passed over.");
        }
    }

    private void remark(String text) {
        reading.remarks()
                .add(new Remark(
                        ++remarked <= MOST_REMARKS ? text : "More statements of the lattice are passed over.", ""));
    }

    private void define(String name, String body, Statements.Statement statement) {
        String place = statement.place();
        Matcher line = LINE.matcher(body);
        // A USE in an included file only ends that file.
        lattice.used = Optional.empty();
        previous = name;
        try {
            if (statement.cutShort()) {
                remark("In " + place + ": The file ends after an &, so it may be cut short.");
                throw TextFile.fault(place, "The file ends after an &.", "It may be cut short.");
            }
            if (line.matches()) {
                List<Member> members = members(line.group(1), place);
                forget(name, place);
                lattice.stated.put(name, new StatedLine(members, place));
                if (REVERSED_BRACKET.matcher(body).find()) {
                    String doubt = "In " + place + ": A minus sign asks to reverse a list in brackets. elegant ignores"
                            + " that sign, and reverses only a line that has a name.";
                    lattice.doubts.put(name, new Remark(doubt, "").unlessIgnored("reversal"));
                }
            } else {
                Definition element = element(body, place);
                forget(name, place);
                lattice.elements.put(name, element);
            }
        } catch (BadInputException fault) {
            forget(name, place);
            lattice.broken.put(name, fault);
            if (body.startsWith("LINE")) {
                lattice.stated.put(name, new StatedLine(List.of(), place));
            }
        }
    }

    /** A sign or count may stand inside a name's quotes, and colons before a name mean nothing. */
    private static List<Member> members(String list, String place) {
        return Member.parse(QUOTED_FACTOR.matcher(list).replaceAll("$1\"").replaceAll("(?<=[(,*]):++", ""), place);
    }

    /** elegant refuses a second definition of a name. */
    private void forget(String name, String place) {
        Definition element = lattice.elements.remove(name);
        StatedLine line = lattice.stated.remove(name);
        lattice.broken.remove(name);
        lattice.doubts.remove(name);
        if (element != null || line != null) {
            String doubt = " is defined again, and this definition counts wherever the name is used.";
            lattice.doubts.put(name, new Remark("In " + place + ": " + TextFile.quote(name) + doubt, ""));
        }
    }

    private Definition element(String body, String place) {
        if (Statements.hasOpenQuote(body)) {
            throw TextFile.fault(place, "A quote is not closed in " + TextFile.quote(body) + ".", "Close it.");
        }
        List<String> parts = Statements.split(body, ',');
        String written = Syntax.unquoted(parts.get(0));
        if (Statements.split(parts.get(0), '=').size() > 1) {
            throw lacksComma(parts.get(0), place);
        }
        Definition parent = lattice.elements.get(written);
        Optional<ElementType> named = Elegant.type(written);
        boolean isType = named.filter(type -> type.name().equals(written)).isPresent();
        BadInputException inherited = isType ? null : lattice.broken.get(written);
        if (inherited != null) {
            throw inherited;
        }
        if (isType || parent == null) {
            ElementType type = named.orElseThrow(() -> TextFile.fault(
                    place,
                    TextFile.quote(written) + " is no type of elegant, and no element that is defined before.",
                    "Write NAME: TYPE, KEY=VALUE, and check the spelling."));
            parent = new Definition(type, spelling(written, type), place, includes.folder());
        }
        Definition element = parent.copy(place, includes.folder());
        parts.stream().skip(1).filter(part -> !part.isEmpty()).forEach(part -> set(element, part));
        if (element.is("MATR")) {
            element.values().put("l", matrixLength(element));
        }
        return element;
    }

    /** Blanks mean nothing to elegant, which would drop the attribute behind the missing comma. */
    private static BadInputException lacksComma(String text, String place) {
        return TextFile.fault(
                place,
                "A comma is missing in " + TextFile.quote(text) + ".",
                "Write NAME: TYPE, KEY=VALUE, KEY=VALUE.");
    }

    /** Messages keep the file's spelling of a type, unless that is too short to tell it. */
    private static String spelling(String written, ElementType type) {
        return written.length() >= 4 && (!type.name().endsWith("BEN") || written.matches(".BEND?"))
                ? written
                : type.name();
    }

    private void set(Definition element, String part) {
        ElementType type = element.type();
        Matcher joined = AFTER_QUOTE.matcher(part);
        String swallowed = joined.matches() ? type.key(joined.group(2).toLowerCase(Locale.ROOT)) : "";
        if (type.uses(swallowed, ElementType.Use.HARMLESS)) {
            set(element, joined.group(1));
            return;
        }
        int equals = part.indexOf('=');
        if (equals < 1 || equals == part.length() - 1) {
            throw TextFile.fault(
                    element.place(),
                    TextFile.quote(part) + " is no attribute with a value.",
                    "Write KEY=VALUE, with a point for decimals.");
        }
        String key = type.key(part.substring(0, equals).toLowerCase(Locale.ROOT));
        String text = Syntax.unquoted(part.substring(equals + 1));
        // A waveform is named as FILE=COLUMN+COLUMN, and nothing that a marker or watch point loses changes the beam.
        if (Statements.split(part, '=').size() > 2
                && !key.contains("waveform")
                && !type.isAlwaysRefused()
                && !type.isMarker()) {
            throw lacksComma(part, element.place());
        }
        element.texts().put(key, text);
        if (!WORDS.matcher(key).matches()) {
            element.values().put(key, Syntax.evaluated(() -> rpn.evaluate(text, element.place())));
        }
    }

    /** elegant takes the length of a MATR from the path C5 in its file. One that cannot be read is refused when it is translated. */
    private DoubleSupplier matrixLength(Definition element) {
        DoubleSupplier given = element.values().getOrDefault("l", () -> 0);
        try {
            Path file = element.folder().resolve(element.texts().getOrDefault("filename", ""));
            double path = MatrixFile.read(includes, file, 1).getOrDefault("5", 0.0);
            return path > 0 ? () -> path : given;
        } catch (BadInputException | InvalidPathException unreadable) {
            return given;
        }
    }
}
