package org.bendlight.io.lattice.elegant;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry.SwitchedEffect;
import org.bendlight.io.lattice.line.Definition;
import org.bendlight.io.lattice.line.Lattice;
import org.bendlight.io.lattice.line.Member;
import org.bendlight.io.lattice.line.Occurrence;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Remarks;
import org.bendlight.io.lattice.line.Translation;

/** The elements and lines of a file of elegant, by name. */
final class ElegantLattice implements Lattice {
    private static final int DEEPEST = 200;

    /** A LINE as the file states it. */
    record StatedLine(List<Member> members, String place) {}

    final Map<String, Definition> elements = new HashMap<>();
    final Map<String, StatedLine> stated = new LinkedHashMap<>();

    /** The faults of definitions, by name. One is thrown when a line uses that name. */
    final Map<String, BadInputException> broken = new HashMap<>();

    /** What becomes a remark when a line uses a name. */
    final Map<String, Remark> doubts = new HashMap<>();

    Optional<String> used = Optional.empty();

    private final Remarks remarks;
    private final Switches switches = new Switches();
    private final Set<Double> phaseReferences = new HashSet<>();
    private IntToDoubleFunction charge = particles -> 0;
    private int visits;

    ElegantLattice(Remarks remarks) {
        this.remarks = remarks;
    }

    @Override
    public Map<String, Supplier<List<Occurrence>>> lines() {
        Map<String, Supplier<List<Occurrence>>> lines = new LinkedHashMap<>();
        for (String name : stated.keySet()) {
            lines.put(name, () -> expand(new Member(1, false, name, List.of()), false, "the file", new ArrayDeque<>()));
        }
        return lines;
    }

    /** One repeat of a member. A reversed line also exchanges the ends of its elements. */
    private List<Occurrence> expand(Member member, boolean reversed, String place, Deque<String> within) {
        String name = member.name();
        StatedLine line = name.isEmpty() ? new StatedLine(member.members(), place) : stated.get(name);
        if (broken.containsKey(name)) {
            throw broken.get(name);
        }
        Optional.ofNullable(doubts.get(name)).ifPresent(remarks::add);
        if ((!name.isEmpty() && within.contains(name)) || within.size() > DEEPEST) {
            throw Member.tooDeep(name, DEEPEST, place);
        }
        Member.requireFew(++visits, place);
        if (line == null) {
            Definition element =
                    Optional.ofNullable(elements.get(name)).orElseThrow(() -> remarks.undefined(place, name));
            return List.of(new Occurrence(name, element, reversed));
        }
        List<Occurrence> expanded = new ArrayList<>();
        within.push(name);
        for (Member inner : member.count() > 0 ? line.members() : List.<Member>of()) {
            inner.append(expand(inner, reversed != inner.reversed(), line.place(), within), expanded, line.place());
        }
        within.pop();
        return expanded;
    }

    @Override
    public Optional<String> used() {
        return used;
    }

    @Override
    public double length(Definition element) {
        return element.length(element.is("RBEN"));
    }

    @Override
    public boolean limitsWhatFollows(Definition element) {
        return element.is("MAXAMP");
    }

    @Override
    public void pass(Translation element) {
        switches.add(element);
        if (element.is("CHARGE")) {
            double total = Math.abs(element.number("total"));
            double each = Math.abs(element.number("per_particle"));
            charge = particles -> each != 0 ? each * particles : total;
        }
        double reference = element.entries.isEmpty() ? 0 : element.number("phase_reference");
        if (reference != 0 && !phaseReferences.add(reference)) {
            element.refuseKey("phase_reference");
        }
    }

    @Override
    public Optional<List<SwitchedEffect>> switchedEffects(double[] entrances) {
        return Optional.of(switches.stretches(entrances));
    }

    @Override
    public List<String> remarksOn(Set<String> acting) {
        return switches.remarksOn(acting);
    }

    @Override
    public double charge(int particles) {
        return charge.applyAsDouble(particles);
    }
}
