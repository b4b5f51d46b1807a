package org.bendlight.lw.element;

import com.google.common.base.Suppliers;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.linefield.RealFft;
import org.bendlight.lw.wake.TableWake;
import org.bendlight.lw.wake.WakeTable;

/** A thin element that only has wakes. {@link TableWake} gives their kicks. */
record Wake(Settings settings, Supplier<List<Effect>> tables) implements BuiltInElement {
    /** The keys of one table. */
    record Table(
            @Key("an SDDS table of the wake of a point charge")
            Path file,

            @Key(value = "the column of times in s, or of distances in m, behind that charge", byDefault = "t")
            String timeColumn,

            @Key(value = "the column of the wake", byDefault = "W")
            String column,

            @Key("multiplies the wake; without it, a table of the other sign is refused")
            Optional<Double> factor) {}

    enum LongBunch {
        STOP,
        ALLOW
    }

    /** The keys of an element's wakes. */
    record Tables(
            @Key("the longitudinal wake, in V/C; a positive one takes energy")
            Optional<Table> wakeZ,

            @Key("the horizontal dipole wake, in V/C/m; a positive one deflects towards the offset")
            Optional<Table> wakeX,

            @Key("the vertical one") Optional<Table> wakeY,

            @Key(
                    value = "whether a bunch that is longer than a table stops the run, or feels no wake beyond it",
                    byDefault = "stop")
            LongBunch longBunch) {
        boolean isEmpty() {
            return wakeZ.isEmpty() && wakeX.isEmpty() && wakeY.isEmpty();
        }

        /** Reads the tables when they are first needed, since only tracking needs them. */
        Supplier<List<Effect>> lazily(
                double factor, Misalignment.Displacement axis, Registry registry, RunContext context) {
            if (isEmpty()) {
                return List::of;
            }
            return Suppliers.memoize(() -> List.of(new TableWake(
                    wakeZ.map(table -> read(table, "wake-z", false, factor, registry)),
                    wakeX.map(table -> read(table, "wake-x", true, factor, registry)),
                    wakeY.map(table -> read(table, "wake-y", true, factor, registry)),
                    axis.dx(),
                    axis.dy(),
                    longBunch == LongBunch.ALLOW,
                    new RealFft(context),
                    context)));
        }

        private static WakeTable read(Table table, String key, boolean dipole, double factor, Registry registry) {
            String name = String.valueOf(table.file().getFileName());
            try {
                WakeTable found = WakeTable.of(
                        name,
                        registry.columns(table.file(), List.of(table.timeColumn(), table.column())),
                        dipole,
                        factor * table.factor().orElse(1.0));
                if (table.factor().isEmpty() && found.hasGainingSign()) {
                    throw BadInputException.atKey(
                            "",
                            name + " has the other sign: it would "
                                    + (dipole
                                            ? "deflect the tail against the head's offset."
                                            : "give the bunch energy."),
                            "Turn it round with factor: -1, or keep it with factor: 1. In a lattice, that is FACTOR.");
                }
                return found;
            } catch (BadInputException fault) {
                throw BadInputException.atKey(
                        key + ".file",
                        (fault.problem().contains(name) ? "" : name + ": ") + fault.problem(),
                        fault.remedy());
            }
        }
    }

    record Settings(
            @Key(inline = true) Tables tables,
            @Key(inline = true) Misalignment.Displacement by,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {
        Settings {
            if (tables.isEmpty()) {
                throw BadInputException.atKey("", "A wake needs a table.", "Add wake-z, wake-x or wake-y.");
            }
        }
    }

    @Inject
    Wake(Settings settings, Registry registry, RunContext context) {
        this(settings, settings.tables().lazily(1, settings.by(), registry, context));
    }

    @Override
    public List<Effect> wakes() {
        return tables.get();
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("wake tables", false);
    }

    @Override
    public String description() {
        return "a wake";
    }
}
