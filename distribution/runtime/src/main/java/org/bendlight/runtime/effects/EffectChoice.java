package org.bendlight.runtime.effects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.EffectCriteria.Need;
import org.bendlight.api.tracking.EffectCriteria.Offer;

/**
 * Gives each stretch of a beamline every force that matters there, by the cheapest offers that hold. It knows no effect and no force by
 * name. Where no offer holds, it takes those that object, or leaves the force out, and keeps the reason.
 */
final class EffectChoice {
    /** Ends that are nearer than this are one. */
    private static final double SAME_PLACE = 1e-8;

    /** What an offer costs that objects, and a force that is left out. Of two that object, the dearer is taken, as it leaves out less. */
    private static final double OBJECTION = 1e6;

    private static final double OMISSION = 1e9;

    /** An offer of the effect with this name. One that is not {@code inReach} cannot run at all, and its objection says why. */
    record Candidate(String type, Offer offer, boolean inReach) {
        Candidate outOfReach(String reason) {
            return new Candidate(type, offer.objecting(Optional.of(reason)), false);
        }

        boolean covers(double s) {
            return offer.from() < s && s < offer.to();
        }

        boolean clashesWith(Candidate other) {
            return Math.max(offer.from(), other.offer.from()) < Math.min(offer.to(), other.offer.to()) - SAME_PLACE
                    && !Collections.disjoint(offer.forces(), other.offer.forces());
        }

        /** Whether one entry can serve for both. */
        boolean joins(Candidate next) {
            return equals(next)
                    || (type.equals(next.type)
                            && offer.keys().equals(next.offer.keys())
                            && !offer.indivisible()
                            && !next.offer.indivisible());
        }
    }

    /** An entry, with the first of the candidates that it joins. */
    record Pick(Candidate candidate, EffectEntry entry) {}

    /** The candidates for one stretch. */
    private record Cover(List<Candidate> candidates, double cost) {}

    private final List<Need> needs;
    private final List<Candidate> candidates;
    private final double[] cuts;

    /** The indivisible candidates that some stretch has needed, and that therefore serve all others within them. */
    private final List<Candidate> bound = new ArrayList<>();

    private final List<Cover> covers;

    EffectChoice(List<Need> needs, List<Candidate> candidates, double length) {
        this.needs = needs;
        this.candidates = candidates;
        double[] ends = DoubleStream.concat(
                        needs.stream().flatMapToDouble(need -> DoubleStream.of(need.from(), need.to())),
                        candidates.stream()
                                .map(Candidate::offer)
                                .flatMapToDouble(offer -> DoubleStream.of(offer.from(), offer.to())))
                .filter(end -> end > SAME_PLACE && end < length - SAME_PLACE)
                .sorted()
                .toArray();
        DoubleStream inner = IntStream.range(0, ends.length)
                .filter(n -> n == 0 || ends[n] > ends[n - 1] + SAME_PLACE)
                .mapToDouble(n -> ends[n]);
        cuts = DoubleStream.concat(inner, DoubleStream.of(0, length)).sorted().toArray();
        for (int n = 0; n + 1 < cuts.length; n++) {
            cover(n).candidates().stream()
                    .filter(candidate -> candidate.offer().indivisible() && !bound.contains(candidate))
                    .forEach(bound::add);
        }
        covers = IntStream.range(0, cuts.length - 1).mapToObj(this::cover).toList();
    }

    private double middle(int stretch) {
        return (cuts[stretch] + cuts[stretch + 1]) / 2;
    }

    private List<Need> needsAt(double s) {
        return needs.stream().filter(need -> need.from() < s && s < need.to()).toList();
    }

    private Cover cover(int stretch) {
        double s = middle(stretch);
        List<Candidate> free = candidates.stream()
                .filter(candidate -> candidate.inReach()
                        && candidate.covers(s)
                        && (!candidate.offer().indivisible() || bound.stream().noneMatch(candidate::clashesWith)))
                .toList();
        return cheapest(
                needsAt(s),
                new Cover(
                        bound.stream().filter(candidate -> candidate.covers(s)).toList(), 0),
                free);
    }

    /** Tries every way to add the first of these forces, and then the rest. A stretch has only a handful of each. */
    private static Cover cheapest(List<Need> open, Cover given, List<Candidate> free) {
        if (open.isEmpty()) {
            return given;
        }
        String force = open.get(0).force();
        List<Need> rest = open.subList(1, open.size());
        if (given.candidates().stream()
                .anyMatch(candidate -> candidate.offer().forces().contains(force))) {
            return cheapest(rest, given, free);
        }
        Cover best = cheapest(rest, new Cover(given.candidates(), given.cost() + OMISSION), free);
        for (Candidate candidate : free) {
            Offer offer = candidate.offer();
            if (offer.forces().contains(force) && given.candidates().stream().noneMatch(candidate::clashesWith)) {
                double cost = offer.objection().isPresent() ? OBJECTION - offer.cost() : offer.cost();
                List<Candidate> more = Stream.concat(given.candidates().stream(), Stream.of(candidate))
                        .toList();
                Cover with = cheapest(rest, new Cover(more, given.cost() + cost), free);
                best = with.cost() < best.cost() ? with : best;
            }
        }
        return best;
    }

    /** In the order of their starts. */
    List<Pick> picks() {
        List<Pick> picks = new ArrayList<>();
        for (int n = 0; n < covers.size(); n++) {
            for (Candidate candidate : covers.get(n).candidates()) {
                if (n == 0 || !goesOn(n - 1, candidate)) {
                    int end = n + 1;
                    while (end < covers.size() && goesOn(end, candidate)) {
                        end++;
                    }
                    picks.add(new Pick(
                            candidate,
                            new EffectEntry(
                                    candidate.type(),
                                    candidate.offer().keys(),
                                    cuts[n],
                                    end < covers.size() ? cuts[end] : Double.POSITIVE_INFINITY)));
                }
            }
        }
        return picks;
    }

    private boolean goesOn(int stretch, Candidate candidate) {
        return covers.get(stretch).candidates().stream().anyMatch(candidate::joins);
    }

    /** Sentences on the first force that matters and has no model that holds; empty if there is none. */
    Optional<String> gap() {
        for (int n = 0; n < covers.size(); n++) {
            double s = middle(n);
            for (Need need : needsAt(s)) {
                Predicate<Candidate> hasForce =
                        candidate -> candidate.offer().forces().contains(need.force());
                if (covers.get(n).candidates().stream()
                        .filter(hasForce)
                        .noneMatch(candidate -> candidate.offer().objection().isEmpty())) {
                    Stream<String> objections = candidates.stream()
                            .filter(hasForce.and(candidate -> candidate.covers(s)))
                            .flatMap(candidate -> candidate.offer().objection().stream()
                                    .map(reason -> "For '" + candidate.type() + "': " + reason));
                    String lack = "The " + need.force() + " matters behind s = " + Dimension.LENGTH.format(cuts[n])
                            + ", and none of the default effects can give it there.";
                    return Optional.of(Stream.concat(Stream.of(lack, need.reason()), objections)
                            .filter(sentence -> !sentence.isEmpty())
                            .collect(Collectors.joining(" ")));
                }
            }
        }
        return Optional.empty();
    }
}
