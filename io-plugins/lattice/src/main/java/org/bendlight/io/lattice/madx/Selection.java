package org.bendlight.io.lattice.madx;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.bendlight.io.lattice.madx.Layout.Node;
import org.bendlight.io.text.TextFile;

/** What {@code SELECT} has picked under one FLAG. The keys of one SELECT must all fit, and several SELECTs add up. */
final class Selection {
    private final List<Command> selects = new ArrayList<>();
    private final String flag;
    private final Elements elements;
    private final Values values;

    Selection(String flag, Elements elements, Values values) {
        this.flag = flag;
        this.elements = elements;
        this.values = values;
    }

    void take(Command select) {
        if (select.word("flag").equals(Optional.of(flag))) {
            if (select.flag("clear").orElse(false)) {
                selects.clear();
            } else {
                selects.add(select);
            }
        }
    }

    List<Node> of(List<Node> nodes) {
        return indices(nodes).mapToObj(nodes::get).toList();
    }

    IntStream indices(List<Node> nodes) {
        Set<Node> picked = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Command select : selects) {
            values.spend(nodes.size(), select.place());
            // FULL overrides the other keys.
            Command keys = select.flag("full").orElse(false) ? new Command("select", "", select.place()) : select;
            Optional<String> type = keys.word("class");
            Pattern pattern = compile(keys.word("pattern").orElse(""), select);
            for (Node node : Layout.range(nodes, keys.word("range").orElse("#s/#e"), select.place())) {
                String name = node.slot().name();
                if (node.slot().kind() == Sequence.Kind.ELEMENT
                        && (type.isEmpty() || elements.belongsTo(name, type.get(), select.place()))
                        && pattern.matcher(new Metered(name, values, select.place()))
                                .find()) {
                    picked.add(node);
                }
            }
        }
        return IntStream.range(0, nodes.size()).filter(i -> picked.contains(nodes.get(i)));
    }

    /** MAD-X knows only ^, $, the dot, the star, square brackets and the backslash. */
    private static Pattern compile(String text, Command select) {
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
    private record Metered(String name, Values values, String place) implements CharSequence {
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
