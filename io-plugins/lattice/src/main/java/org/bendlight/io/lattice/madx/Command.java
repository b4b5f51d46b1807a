package org.bendlight.io.lattice.madx;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.text.TextFile;

/**
 * A statement of the form {@code name, key=value, ...}: a command, an element's class, or an element.
 *
 * @param rest the text after the name
 */
record Command(String name, String rest, String place) {
    /** The pattern of a name. */
    static final String NAME = "[a-z_][\\w.$%#@]*+";

    private static final Pattern HEAD = Pattern.compile("(" + NAME + ")[, ]?(.*)", Pattern.DOTALL);
    private static final Pattern ATTRIBUTE = Pattern.compile("(-?)(" + NAME + ")(?:(:?=)(.*))?", Pattern.DOTALL);

    /**
     * The value of a key.
     *
     * @param bare whether the key stands alone, in which case the text is true, or false after a minus
     */
    record Attribute(String text, boolean deferred, boolean bare) {}

    static Optional<Command> of(String text, String place) {
        Matcher head = HEAD.matcher(text);
        return head.matches() ? Optional.of(new Command(head.group(1), head.group(2), place)) : Optional.empty();
    }

    /** By key, in the order of the file. This is where a malformed statement is refused. */
    Map<String, Attribute> attributes() {
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        for (String part : Syntax.split(rest, ',', place)) {
            Matcher match = ATTRIBUTE.matcher(part);
            if (match.matches() && match.group(3) == null) {
                attributes.put(
                        match.group(2),
                        new Attribute(Boolean.toString(match.group(1).isEmpty()), false, true));
            } else if (match.matches() && match.group(1).isEmpty()) {
                attributes.put(
                        match.group(2),
                        new Attribute(match.group(4), match.group(3).equals(":="), false));
            } else if (!part.isEmpty()) {
                throw TextFile.fault(
                        place,
                        TextFile.quote(part) + " is no attribute.",
                        "Write key=value, and check the commas and the semicolon.");
            }
        }
        return attributes;
    }

    /** Empty if the key is not there, or stands alone. */
    Optional<Attribute> value(String key) {
        return Optional.ofNullable(attributes().get(key)).filter(attribute -> !attribute.bare());
    }

    /** The value of a key as it is written, without quotes. */
    Optional<String> text(String key) {
        return value(key).map(attribute -> Syntax.unquoted(attribute.text()));
    }

    Optional<String> word(String key) {
        return text(key).map(text -> text.toLowerCase(Locale.ROOT));
    }

    String required(String key) {
        return word(key)
                .orElseThrow(() ->
                        TextFile.fault(place, title() + " has no " + key.toUpperCase(Locale.ROOT) + ".", "Add it."));
    }

    Optional<Boolean> flag(String key) {
        return Optional.ofNullable(attributes().get(key))
                .map(attribute -> !attribute.text().matches("false|0"));
    }

    /** A warning with this command and its place for the %s of a sentence. */
    Remark remark(String sentence) {
        return new Remark(sentence, title() + " (" + place + ")");
    }

    /** The name, for messages. */
    String title() {
        return name.toUpperCase(Locale.ROOT);
    }
}
