package org.bendlight.io.lattice.line;

import static java.util.Optional.empty;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.BeamlineEntry.SwitchedEffect;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;

/** The entry under {@code beamline} that stands for a line of a lattice file, or for a range of it. */
public abstract class LatticeEntry implements BeamlineEntry {
    /** The keys of a lattice file. */
    public record Settings(
            @Key("the lattice") Path file,

            @Key("the line or sequence; by default the one that the file uses, or its last")
            Optional<String> line,

            @Key("the first element to take; NAME#2 is its second occurrence")
            Optional<String> from,

            @Key("the last element to take; by default its first occurrence from the start of the range")
            Optional<String> to,

            @Key(value = "whether the wake tables that the file names act", byDefault = "true")
            boolean wakes,

            @Key(
                    value =
                            "whether tracking gives pole faces their terms of second order, even where elegant's EDGE_ORDER leaves them out",
                    byDefault = "false")
            boolean exactFaces,

            @Key(
                    value =
                            "whether every element is set for the bunch's mean energy, as under always_change_p0 in elegant's command file",
                    byDefault = "false")
            boolean alwaysChangeP0,

            @Key("names or types of elements to take for drifts; * stands for any letters")
            Optional<List<String>> drifts,

            @Key(
                    "attributes to leave out of every element, such as ETILT, and statements to go on without, such as MATCH")
            Optional<List<String>> ignore,

            @Key(
                    "other values for the file's variables, and for attributes as ELEMENT.ATTRIBUTE; a plain number has the file's unit")
            Optional<Map<String, Quantity>> set) {
        /** A whole line as the file has it. */
        Settings(Path file, Optional<String> line) {
            this(file, line, empty(), empty(), true, false, false, empty(), empty(), empty());
        }
    }

    private final Language language;
    private final Settings settings;
    private final Optional<Bunch> bunch;
    private final Registry registry;
    private final RunContext context;
    private Optional<List<SwitchedEffect>> switched = empty();
    private Function<Set<String>, List<String>> remarks = acting -> List.of();

    protected LatticeEntry(
            Language language, Settings settings, Optional<Source> source, Registry registry, RunContext context) {
        this.language = language;
        this.settings = settings;
        this.registry = registry;
        this.context = context;
        bunch = Bunch.of(source);
    }

    @Override
    public final List<Element> elements() {
        Line line = new Line(language, settings, context);
        Reading reading = line.reading;
        Lattice lattice = line.lattice;
        int first = settings.from().map(name -> line.find(name, 0, "from")).orElse(0);
        int last = settings.to().map(name -> line.find(name, first, "to")).orElse(line.elements.size() - 1);
        settings.set()
                .orElse(Map.of())
                .forEach((name, value) -> new Assignment(line, name, value).apply(first, last, context));
        if (reading.ignored().contains("l")) {
            throw BadInputException.atKey(
                    "ignore", "The length L cannot be left out.", "Pick a range with the keys from and to.");
        }
        double beta = bunch.filter(found -> found.energy().isPresent())
                .map(found -> found.species().beta(found.energy().orElseThrow()))
                .orElse(1.0);
        BeamlineBuilder builder = new BeamlineBuilder(line, beta * Constants.SPEED_OF_LIGHT / line.length(), registry);
        List<Element> elements = builder.build(first, last, drifts(line));
        reading.remarks().refuseUnless(reading.ignored());
        builder.report(context);
        reading.remarks().sentences().forEach(context::warn);
        bunch.ifPresent(found -> compareCharges(
                lattice.charge(found.particleCount().orElse(0)), found.charge().orElse(0)));
        switched = lattice.switchedEffects(builder.entrances());
        remarks = lattice::remarksOn;
        return elements;
    }

    private void compareCharges(double stated, double charge) {
        if (charge > 0 && stated > 0 && Math.abs(stated / charge - 1) > 1e-3) {
            context.notice("The lattice gives a charge of " + Dimension.CHARGE.format(stated) + ", but the source's "
                    + Dimension.CHARGE.format(charge) + " counts.");
        }
    }

    /** Picks the elements that the case takes for drifts. */
    private Predicate<Occurrence> drifts(Line line) {
        Predicate<Occurrence> any = element -> false;
        for (String name : settings.drifts().orElse(List.of())) {
            Predicate<String> fits = Syntax.wildcard(name);
            Predicate<Occurrence> named = element ->
                    fits.test(element.name()) || fits.test(element.definition().spelling());
            if (line.elements.stream().noneMatch(named)) {
                throw BadInputException.atKey(
                        "drifts", "The line has no element of the name or type '" + name + "'.", "Check its spelling.");
            }
            any = any.or(named);
        }
        return any;
    }

    @Override
    public final Optional<List<SwitchedEffect>> switchedEffects() {
        return switched;
    }

    @Override
    public final List<String> remarksOn(Set<String> acting) {
        return remarks.apply(acting);
    }
}
