package org.bendlight.runtime.variant;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Sections;

/**
 * One case of a study.
 *
 * @param picks the index of its choice in each factor
 */
public record Variant(String name, List<Integer> picks, Map<String, CaseNode> changes) {
    private static final int LONGEST_FOLDER = 60;

    /** Every combination, with the last factor running fastest. */
    public static List<Variant> all(List<Factor> factors) {
        List<List<Integer>> choices = factors.stream()
                .map(factor ->
                        IntStream.range(0, factor.choices().size()).boxed().toList())
                .toList();
        return Lists.cartesianProduct(choices).stream()
                .map(picks -> of(factors, picks))
                .toList();
    }

    private static Variant of(List<Factor> factors, List<Integer> picks) {
        Map<String, CaseNode> changes = new LinkedHashMap<>();
        for (int f = 0; f < factors.size(); f++) {
            List<String> keys = factors.get(f).keys();
            List<CaseNode> values = factors.get(f).choices().get(picks.get(f)).values();
            IntStream.range(0, keys.size()).forEach(k -> changes.put(keys.get(k), values.get(k)));
        }
        return new Variant(Factor.describe(factors, picks, f -> true), List.copyOf(picks), changes);
    }

    /** Whether it is a reference that is run besides the variants. */
    public boolean isExtra() {
        return picks.isEmpty();
    }

    /** Its changes as text. */
    public Map<String, String> values() {
        return new LinkedHashMap<>(Maps.transformValues(changes, Factor::text));
    }

    /** It follows from the name alone, so that it stays when values are added to the study. The hash tells similar names apart. */
    public String folder() {
        String words =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", "-").replaceAll("^[-.]+|-$", "");
        return words.substring(0, Math.min(LONGEST_FOLDER, words.length())) + "_"
                + Hashing.crc32c().hashString(name, StandardCharsets.UTF_8);
    }

    /** Sections come before the keys within them, so that both can vary. */
    public CaseFile applyTo(CaseFile base) {
        Map<String, CaseNode> ordered = new LinkedHashMap<>();
        Stream.of(Sections.STUDY, Sections.OPTIMISE)
                .forEach(key -> ordered.put(key, CaseNode.parse("{}", key, "a variant")));
        changes.entrySet().stream()
                .sorted(Comparator.comparingLong(
                        change -> change.getKey().chars().filter(c -> c == '.').count()))
                .forEach(change -> ordered.put(change.getKey(), change.getValue()));
        return base.with(ordered);
    }
}
