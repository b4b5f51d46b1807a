package org.bendlight.io.lattice.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Quantity;

/** A type of element, as the rows of a {@link TypeTable} describe it. The names of parameters are in lower case. */
public final class ElementType {
    /** What is done with a parameter. */
    public enum Use {
        /** It acts as in the file's own code. The type's rule may still refuse some values, or warn of them. */
        HONOURED,

        /** The same, but a wildcard under {@code set} reaches it only where the file gives it. */
        IF_GIVEN,

        /** It switches a force that the case's effects decide, and counts under {@code effects: lattice}. */
        SWITCHES,

        /** It must keep its default. A type without a model is a drift if it has such parameters, and all do. */
        REFUSED,

        /** It concerns numerics, output, later passes or corrections, or scales something that is refused itself. */
        HARMLESS
    }

    /** An empty default is zero or no text. */
    record Parameter(Use use, String byDefault) {}

    private static final Pattern RANGE = Pattern.compile("\\[(\\d)-(\\d)]");

    private static final int LONGEST_PATTERN = 20;

    private final String name;
    private String rule = "";
    List<String> becomes = List.of();
    Needed needed = Needed.BY_ALL;
    List<String> strengths = List.of();
    Optional<String> unless = Optional.empty();
    final List<KeyFormula> keys = new ArrayList<>();
    final Map<String, Parameter> parameters = new LinkedHashMap<>();

    /** The size in SI of the unit in which a file gives each parameter. */
    final Map<String, Quantity> units = new HashMap<>();

    ElementType(String name) {
        this.name = name;
    }

    /** Another type that starts with the parameters of this one. */
    ElementType copy(String other) {
        ElementType copy = new ElementType(other);
        copy.parameters.putAll(parameters);
        copy.units.putAll(units);
        return copy;
    }

    void addRow(String row, List<String> words) {
        switch (row) {
            case "becomes" -> {
                becomes = words.stream().takeWhile(word -> !word.equals("by")).toList();
                rule = words.contains("by") ? words.get(words.size() - 1) : "";
            }
            case "needed" -> needed = Needed.valueOf(constant(words.get(0)));
            case "keys" -> words.forEach(word -> keys.add(KeyFormula.parse(word)));
            case "strengths" -> strengths = declare(Use.IF_GIVEN, words);
            case "unless" -> unless = Optional.of(words.get(0).toLowerCase(Locale.ROOT));
            case "unit" ->
                words.stream().skip(2).forEach(word -> units.put(word.toLowerCase(Locale.ROOT), unit(words)));
            default -> declare(Use.valueOf(constant(row)), words);
        }
    }

    private static String constant(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    private static Quantity unit(List<String> words) {
        boolean inDegrees = words.get(1).equals("deg");
        Dimension dimension = Stream.of(Dimension.values())
                .filter(kind -> kind.baseUnit().equals(inDegrees ? "rad" : words.get(1)))
                .findFirst()
                .orElseThrow();
        return new Quantity(Double.parseDouble(words.get(0)) * (inDegrees ? KeyFormula.DEGREE : 1), dimension);
    }

    /** Returns the names of the parameters. */
    private List<String> declare(Use use, List<String> words) {
        List<String> names = new ArrayList<>();
        for (String word : words) {
            Matcher range = RANGE.matcher(word);
            if (range.find()) {
                IntStream digits =
                        IntStream.rangeClosed(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)));
                names.addAll(declare(
                        use, digits.mapToObj(n -> range.replaceFirst("" + n)).toList()));
            } else {
                String[] sides = (word.toLowerCase(Locale.ROOT) + "=").split("=", -1);
                parameters.put(sides[0], new Parameter(use, sides[1]));
                names.add(sides[0]);
            }
        }
        return names;
    }

    public String name() {
        return name;
    }

    /** Empty if the table says all. */
    public String rule() {
        return rule;
    }

    /** Whether it has no field. */
    public boolean isPassive() {
        return becomes.indexOf("drift") == 0;
    }

    /** Whether it has neither a field nor a length. */
    public boolean isMarker() {
        return isPassive() && !knows("l");
    }

    /** Whether it is refused whatever its parameters are, so that the table does not list them. */
    public boolean isAlwaysRefused() {
        return becomes.isEmpty()
                && strengths.isEmpty()
                && parameters.keySet().stream().noneMatch(key -> uses(key, Use.REFUSED));
    }

    /** By its name, or else by the longest pattern that fits. */
    private Optional<Parameter> parameter(String key) {
        Parameter found = parameters.get(key);
        for (int end = Math.min(key.length(), LONGEST_PATTERN); found == null && end >= 0; end--) {
            found = parameters.get(key.substring(0, end) + "*");
        }
        return Optional.ofNullable(found);
    }

    public boolean uses(String key, Use use) {
        return parameter(key).filter(found -> found.use() == use).isPresent();
    }

    public boolean knows(String key) {
        return parameter(key).isPresent();
    }

    /** Whether the type has this parameter, and another value would change the beam. */
    boolean acts(String key) {
        return knows(key) && !uses(key, Use.HARMLESS);
    }

    /** Whether every element of the type has this parameter, given or not. */
    boolean declares(String key) {
        return parameters.containsKey(key) && !uses(key, Use.IF_GIVEN);
    }

    String byDefault(String key) {
        return parameters.containsKey(key) ? parameters.get(key).byDefault() : "";
    }

    /** The parameter that is meant by a name that the type does not know, where only underscores differ. */
    public String key(String written) {
        String bare = written.replace("_", "");
        return knows(written)
                ? written
                : parameters.keySet().stream()
                        .filter(key -> key.replace("_", "").equals(bare))
                        .findFirst()
                        .orElse(written);
    }
}
