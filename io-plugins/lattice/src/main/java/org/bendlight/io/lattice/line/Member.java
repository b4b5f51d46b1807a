package org.bendlight.io.lattice.line;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;

/** A member of a line as a file writes it: a name, or else a list in brackets, with a count and a sign. */
public record Member(long count, boolean reversed, String name, List<Member> members) {
    /** The most elements in a line. */
    private static final int MOST_ELEMENTS = 1_000_000;

    private static final int DEEPEST = 200;
    private static final String REMEDY = "Write LINE=(A, 2*B, -C).";
    private static final Pattern REPEAT = Pattern.compile("(-?)(?:(\\d{1,15})\\*)?(-?)(.*)", Pattern.DOTALL);

    /** The members of "(a,3*b,-(c,d))", which has no blanks. */
    public static List<Member> parse(String list, String place) {
        return parse(list, place, 0);
    }

    private static List<Member> parse(String list, String place, int depth) {
        if (!list.startsWith("(") || !list.endsWith(")") || depth > DEEPEST) {
            throw TextFile.fault(place, TextFile.quote(list) + " is not a list of elements.", REMEDY);
        }
        List<Member> members = new ArrayList<>();
        for (String part : Syntax.split(list.substring(1, list.length() - 1), ',', place)) {
            Matcher match = REPEAT.matcher(part);
            if (match.matches() && !Syntax.unquoted(match.group(4)).isEmpty()) {
                boolean isList = match.group(4).startsWith("(");
                members.add(new Member(
                        match.group(2) == null ? 1 : Long.parseLong(match.group(2)),
                        !match.group(1).equals(match.group(3)),
                        isList ? "" : Syntax.unquoted(match.group(4)),
                        isList ? parse(match.group(4), place, depth + 1) : List.of()));
            } else if (!part.isEmpty()) {
                throw TextFile.fault(place, TextFile.quote(part) + " names no element.", REMEDY);
            }
        }
        return members;
    }

    /** Appends the elements that this member stands for to a line, in the order of its sign and as often as its count. */
    public <T> void append(List<T> elements, List<T> line, String place) {
        requireFew(line.size() + (double) count * elements.size(), place);
        for (long n = 0; n < count * elements.size(); n++) {
            int index = (int) (n % elements.size());
            line.add(elements.get(reversed ? elements.size() - 1 - index : index));
        }
    }

    public static void requireFew(double elements, String place) {
        if (elements > MOST_ELEMENTS) {
            throw TextFile.fault(
                    place,
                    "The line expands to more than " + MOST_ELEMENTS + " elements.",
                    "Check its repeat counts, or choose a shorter line.");
        }
    }

    /** The fault of a line that lies deeper than a language allows. */
    public static BadInputException tooDeep(String line, int deepest, String place) {
        return Syntax.tooDeep("The line " + TextFile.quote(line) + " contains itself, or lines are", deepest, place);
    }
}
