package org.bendlight.runtime.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.tracking.EffectCriteria.Need;
import org.bendlight.api.tracking.EffectCriteria.Offer;
import org.bendlight.runtime.effects.EffectChoice.Candidate;
import org.junit.jupiter.api.Test;

/** The choice among effects that it has never heard of. */
class EffectChoiceTest {
    private static final List<Need> NEEDS = List.of(new Need("a", 0, 10, ""), new Need("b", 2, 10, ""));

    private static Candidate offer(String type, double from, double to, double cost, String... forces) {
        return new Candidate(type, Offer.of(Set.of(forces), from, to, cost), true);
    }

    private static String list(EffectChoice choice) {
        return EffectEntry.text(
                choice.picks().stream().map(EffectChoice.Pick::entry).toList());
    }

    @Test
    void theCheapestModelsThatCoverTheForcesAreTaken() {
        EffectChoice choice = new EffectChoice(
                NEEDS,
                List.of(
                        offer("both", 0, 10, 3, "a", "b"),
                        offer("one", 0, 4, 1, "a"),
                        offer("one", 4, 10, 1, "a"),
                        offer("other", 0, 10, 1, "b")),
                10);
        assertEquals("[one, {type: other, from: 2.0 m}]", list(choice));
        assertEquals(Optional.empty(), choice.gap());
    }

    @Test
    void anIndivisibleModelTakesItsWholeStretchAndCountsNoForceTwice() {
        Candidate both =
                new Candidate("both", Offer.of(Set.of("a", "b"), 3, 7, 100).asOne(), true);
        EffectChoice choice = new EffectChoice(
                NEEDS,
                List.of(offer("one", 0, 5, 1, "a"), offer("one", 6, 10, 1, "a"), offer("other", 0, 10, 1, "b"), both),
                10);
        assertEquals(
                "[{type: one, to: 3.0 m}, {type: other, from: 2.0 m, to: 3.0 m}, {type: both, from: 3.0 m, to: 7.0 m}, {type: one, from: 7.0 m}, {type: other, from: 7.0 m}]",
                list(choice));
    }

    @Test
    void aModelThatObjectsServesOnlyForTheListOfTheRefusal() {
        Candidate strained =
                new Candidate("other", Offer.of(Set.of("b"), 0, 10, 1).objecting(Optional.of("Too wide.")), true);
        EffectChoice choice = new EffectChoice(NEEDS, List.of(offer("one", 0, 10, 1, "a"), strained), 10);
        assertEquals("[one, {type: other, from: 2.0 m}]", list(choice));
        assertTrue(
                choice.gap().orElseThrow().matches("The b matters behind s = 2 m.*For 'other': Too wide\\."),
                choice.gap().toString());
    }
}
