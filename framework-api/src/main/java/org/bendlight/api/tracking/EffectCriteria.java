package org.bendlight.api.tracking;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Says of one effect where forces matter, and where its model holds. From these answers of all effects, a run gives each stretch every
 * force that matters there, by the cheapest models that hold. It refuses the case where there are none. The methods must be quick and silent.
 */
public interface EffectCriteria {
    /** A force may be named by several effects, or by one that does not have it. */
    List<Need> needs(Preview preview);

    List<Offer> offers(Preview preview);

    /**
     * A stretch on which a force matters.
     *
     * @param reason sentences for a refusal, on how much it matters; they may be empty
     */
    record Need(String force, double from, double to, String reason) {}

    /**
     * A stretch on which the effect could act. To be given less than the whole beamline, it needs the keys of {@link Effect.Stretch}.
     *
     * @param forces its {@link Effect#forces}
     * @param cost the time for a metre, as a multiple of that of {@code csr-1d}; only its order of magnitude counts
     * @param keys its other keys, as a case would give them
     * @param indivisible whether it must have all of this stretch or nothing, as an effect that carries a field along does
     * @param objection why its model does not hold here, as sentences. Such an offer serves only for the list that a refusal shows
     */
    record Offer(
            Set<String> forces,
            double from,
            double to,
            double cost,
            Map<String, String> keys,
            boolean indivisible,
            Optional<String> objection) {
        /** One that holds on any part of a stretch, with its default keys. */
        public static Offer of(Set<String> forces, double from, double to, double cost) {
            return new Offer(forces, from, to, cost, Map.of(), false, Optional.empty());
        }

        public Offer withKeys(Map<String, String> others) {
            return new Offer(forces, from, to, cost, others, indivisible, objection);
        }

        public Offer asOne() {
            return new Offer(forces, from, to, cost, keys, true, objection);
        }

        public Offer objecting(Optional<String> reason) {
            return new Offer(forces, from, to, cost, keys, indivisible, reason);
        }
    }
}
