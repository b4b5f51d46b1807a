package org.bendlight.api.result;

import java.util.List;

/** Two headlines that give one quantity at the start and at the end of the beamline. */
public record BeforeAndAfter(String label, Headline before, Headline after) {
    private static final String INITIAL = "initial_";

    /** The pairs among some headlines, in the order of their first halves. One that is zero at both ends says nothing, and is left out. */
    public static List<BeforeAndAfter> in(List<Headline> headlines) {
        return pairs(headlines).stream()
                .filter(pair -> pair.before.value() != 0 || pair.after.value() != 0)
                .toList();
    }

    private static List<BeforeAndAfter> pairs(List<Headline> headlines) {
        return headlines.stream()
                .filter(before -> before.name().startsWith(INITIAL))
                .flatMap(before -> headlines.stream()
                        .filter(after ->
                                after.name().equals("final_" + before.name().substring(INITIAL.length())))
                        .map(after -> new BeforeAndAfter(before.label().replaceFirst("^initial ", ""), before, after)))
                .toList();
    }

    /** The results of the physics that belong to no pair. */
    public static List<Headline> others(List<Headline> headlines) {
        List<BeforeAndAfter> pairs = pairs(headlines);
        return headlines.stream()
                .filter(headline -> !headline.bookkeeping())
                .filter(headline ->
                        pairs.stream().noneMatch(pair -> pair.before.equals(headline) || pair.after.equals(headline)))
                .toList();
    }
}
