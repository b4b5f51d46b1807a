package org.bendlight.io.lattice.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.bendlight.io.lattice.file.MadxLayout.Node;
import org.bendlight.io.text.TextFile;

/** What {@code SELECT} has picked under one FLAG. The keys of one SELECT must all fit, and several SELECTs add up. */
final class MadxSelection {
    private final List<MadxCommand> selects = new ArrayList<>();
    private final String flag;
    private final MadxElements elements;
    private final MadxValues values;

    MadxSelection(String flag, MadxElements elements, MadxValues values) {
        this.flag = flag;
        this.elements = elements;
        this.values = values;
    }

    void take(MadxCommand select) {
        if (select.word("flag").equals(Optional.of(flag))) {
            if (select.flag("clear").orElse(false)) {
                selects.clear();
            } else {
                selects.add(select);
            }
        }
    }

    List<Node> of(List<Node> nodes) {
        Set<Node> picked = Collections.newSetFromMap(new IdentityHashMap<>());
        for (MadxCommand select : selects) {
            values.spend(nodes.size(), select.place());
            boolean full = select.flag("full").orElse(false);
            Optional<String> type = select.word("class").filter(any -> !full);
            Optional<Pattern> pattern =
                    select.word("pattern").filter(any -> !full).map(text -> compile(text, select));
            for (Node node : inRange(nodes, select.word("range").filter(any -> !full), select)) {
                String name = node.slot().name();
                if (node.slot().kind() == MadxSequence.Kind.ELEMENT
                        && type.map(found -> elements.belongsTo(name, found, select.place()))
                                .orElse(true)
                        && pattern.map(found -> found.matcher(new Metered(name, values, select.place()))
                                        .find())
                                .orElse(true)) {
                    picked.add(node);
                }
            }
        }
        return nodes.stream().filter(picked::contains).toList();
    }

    private static List<Node> inRange(List<Node> nodes, Optional<String> range, MadxCommand select) {
        return range.map(part -> MadxLayout.range(nodes, part, select.place())).orElse(nodes);
    }

    /** MAD-X knows only ^, $, the dot, the star, square brackets and the backslash. */
    private static Pattern compile(String text, MadxCommand select) {
        try {
            if (text.length() <= 200) {
                return Pattern.compile(text.replaceAll("(?<!\\\\)[(){}|+?]", "\\\\$0"));
            }
            throw new PatternSyntaxException("It is too long", text, -1);
        } catch (PatternSyntaxException e) {
            throw TextFile.fault(
                    select.place(),
                    TextFile.quote(text) + " is no pattern. " + e.getDescription() + ".",
                    "Write a regular expression, such as \"^mq\\..*\".");
        }
    }

    /** A name that counts how often it is read, since a pattern with many stars can take all but for ever. */
    private record Metered(String name, MadxValues values, String place) implements CharSequence {
        @Override
        public char charAt(int index) {
            values.spend(1, place);
            return name.charAt(index);
        }

        @Override
        public int length() {
            return name.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return name.subSequence(start, end);
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
