package org.bendlight.io.lattice.madx;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.Remark;

/** A SEQUENCE as the file states it. {@link Layout} works out where its members are. */
final class Sequence {
    /** The values of REFER, as the share of a member's length that lies before its AT. */
    private static final Map<String, Double> REFER = Map.of("entry", 0.0, "centre", 0.5, "center", 0.5, "exit", 1.0);

    static final double CENTRE = 0.5;

    /** What a slot holds. */
    enum Kind {
        ELEMENT,
        /** A sequence or a line. */
        NESTED,
        /** The drift between two members of a sequence that is part of a line. Its name gives its length. */
        GAP,
        /** One of the markers NAME$START and NAME$END, which MAD-X adds by itself. */
        BOUNDARY
    }

    /**
     * One member.
     *
     * @param from the member from whose centre AT counts
     * @param displacement DX and the like, of this occurrence alone
     */
    record Slot(
            String name,
            Kind kind,
            DoubleSupplier at,
            Optional<String> from,
            Map<String, DoubleSupplier> displacement,
            String place) {
        Slot(String name, Kind kind, double at, String place) {
            this(name, kind, () -> at, Optional.empty(), Map.of(), place);
        }

        Slot movedTo(double position) {
            return new Slot(name, kind, () -> position, Optional.empty(), displacement, place);
        }
    }

    final String name;
    final String place;
    final List<Slot> slots = new ArrayList<>();

    /** For whoever uses this sequence. */
    final Set<Remark> remarks = new LinkedHashSet<>();

    DoubleSupplier length = () -> 0;
    double refer = CENTRE;

    /** The member whose centre an enclosing sequence puts at AT. */
    Optional<String> refpos = Optional.empty();

    private final Values values;
    private Optional<BadInputException> fault = Optional.empty();

    Sequence(String name, String place, Values values) {
        this.values = values;
        this.name = name;
        this.place = place;
        slots.add(new Slot(name + "$start", Kind.BOUNDARY, 0, place));
    }

    /** Takes the attributes of the SEQUENCE statement. */
    void open(Command command) {
        command.attributes().forEach((key, value) -> {
            switch (key) {
                case "l" -> length = values.of(value, place);
                case "refpos" -> refpos = command.word(key);
                case "refer" -> {
                    String point = command.word(key).orElse("centre");
                    refer = REFER.getOrDefault(point, CENTRE);
                    if (!REFER.containsKey(point)) {
                        remarks.add(new Remark(
                                "A REFER other than ENTRY or EXIT counts as CENTRE, as in MAD-X: %s.", point, place));
                    }
                }
                // These place a sequence in another one, whose own keys count.
                case "at", "from" -> {}
                default ->
                    remarks.add(
                            new Remark("These keys of a SEQUENCE are left out: %s.", key, place).unlessIgnored(key));
            }
        });
        command.required("l");
    }

    /** How far the centre of a member of this length lies behind its AT. */
    double toCentre(double memberLength) {
        return (CENTRE - refer) * memberLength;
    }

    void close() {
        slots.add(new Slot(name + "$end", Kind.BOUNDARY, length, Optional.empty(), Map.of(), place));
    }

    /** Makes a change. Its warnings and its fault reach the user only once the sequence is used. */
    void attempt(Runnable change) {
        try {
            if (fault.isEmpty()) {
                values.gather(remarks, () -> {
                    change.run();
                    return this;
                });
            }
        } catch (BadInputException found) {
            fail(found);
        }
    }

    void fail(BadInputException found) {
        fault = fault.or(() -> Optional.of(found));
    }

    void requireSound() {
        if (fault.isPresent()) {
            throw fault.get();
        }
    }
}
