package org.bendlight.runtime.settings;

import java.util.Collection;
import java.util.Comparator;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.bendlight.runtime.casefile.CaseNode;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private Spelling() {}

    /** A remedy that suggests the nearest of {@code names}, if one is near, and lists them all. */
    public static String remedy(String typed, String plural, Collection<String> names) {
        String word = CaseNode.fold(typed);
        int limit = word.length() < 4 ? 1 : word.length() < 9 ? 2 : 3;
        LevenshteinDistance distance = new LevenshteinDistance(limit);
        String guess = names.stream()
                .filter(name -> distance.apply(word, name) >= 0)
                .min(Comparator.comparingInt(name -> distance.apply(word, name)))
                .or(() -> names.stream()
                        .filter(name -> word.length() > 2 && name.contains(word))
                        .findFirst())
                .map(name -> "Did you mean '" + name + "'? ")
                .orElse("");
        return guess
                + (names.isEmpty()
                        ? "There are no " + plural + "."
                        : "The " + plural + " are: " + String.join(", ", names) + ".");
    }
}
