package org.bendlight.io.lattice.line;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What each type of element in a language becomes, as the file {@code types.txt} in the language's package says. A block of that file
 * starts with names of types, or with * for all that follow. The rows behind them hold for each of those, and add to earlier blocks.
 *
 * <table>
 * <caption>The rows, by their names in lower case</caption>
 * <tr><td>becomes<td>the entries that can come of the type, the usual one first. Where code has a part, "by" and its rule follow
 * <tr><td>needed<td>for a type without a model: who refuses it, as a word of {@link Needed}
 * <tr><td>keys<td>the keys of the entry that follow from parameters, each a {@link KeyFormula}
 * <tr><td>a word of {@link ElementType.Use}<td>parameters, as NAME or NAME=default. K[1-3] is K1 to K3, and a final * is any letters
 * <tr><td>strengths<td>parameters: the element is a drift while these are all zero
 * <tr><td>unless<td>a parameter: the element does nothing if this is above zero
 * <tr><td>unit<td>a factor and a unit, and then the parameters that have it, for the key {@code set}
 * </table>
 *
 * @param common what holds for every type
 * @param types by name, in the order of the file
 */
public record TypeTable(ElementType common, Map<String, ElementType> types) {
    public static TypeTable of(Class<? extends Language> language) {
        try (InputStream file = Objects.requireNonNull(language.getResourceAsStream("types.txt"))) {
            return parse(new String(file.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static TypeTable parse(String text) {
        TypeTable table = new TypeTable(new ElementType("*"), new LinkedHashMap<>());
        List<ElementType> block = new ArrayList<>();
        boolean inRows = false;
        for (String line : text.lines()
                .filter(row -> !row.isBlank() && !row.startsWith("#"))
                .toList()) {
            Deque<String> words = new ArrayDeque<>(List.of(line.strip().split(" +")));
            while (!words.isEmpty() && !Character.isLowerCase(words.getFirst().charAt(0))) {
                if (inRows) {
                    block.clear();
                    inRows = false;
                }
                String name = words.pop();
                block.add(name.equals("*") ? table.common : table.types.computeIfAbsent(name, table.common::copy));
            }
            if (!words.isEmpty()) {
                String row = words.pop();
                block.forEach(type -> type.addRow(row, List.copyOf(words)));
                inRows = true;
            }
        }
        return table;
    }
}
