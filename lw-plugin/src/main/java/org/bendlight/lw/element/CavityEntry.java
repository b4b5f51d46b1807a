package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** The keys of a {@link Cavity}. Where the reference follows the bunch, a {@link ReferenceEnergy} behind it takes up what wakes took. */
record CavityEntry(Settings settings, Registry registry, RunContext context) implements BeamlineEntry {
    enum Reference {
        BUNCH,
        FIXED
    }

    record Settings(
            @Key(
                    value = "length; without one the cavity is a thin kick",
                    unit = Dimension.LENGTH,
                    byDefault = "0 m",
                    min = 0)
            double length,

            @Key(value = "the gain on crest", unit = Dimension.VOLTAGE)
            double voltage,

            @Key(value = "frequency", unit = Dimension.FREQUENCY, min = 0)
            double frequency,

            @Key(
                    value = "phase of the bunch's centre from the crest; a negative one gives the head less energy",
                    unit = Dimension.ANGLE,
                    byDefault = "0 deg")
            double phase,

            @Key(
                    value =
                            "whether the field keeps pace with the bunch, or has the speed c so that a slow bunch slips; a standing one also focuses",
                    byDefault = "synchronous")
            Cavity.Wave wave,

            @Key(
                    value = "whether a standing wave keeps pace with the bunch, as a synchronous one does",
                    byDefault = "false")
            boolean keepsPace,

            @Key(
                    value = "the distance from the entrance at which a bunch that slips has its phase",
                    unit = Dimension.LENGTH,
                    byDefault = "0 m",
                    min = 0)
            double phaseAt,

            @Key(value = "whether a bunch that slips feels the radial force of the wave", byDefault = "true")
            boolean rfFocusing,

            @Key(value = "the arrival time that counts as that of the bunch's centre", byDefault = "mean")
            Cavity.Timing timing,

            @Key(value = "the ends that focus", byDefault = "both")
            Ends edgeFocusing,

            @Key(value = "whether the following magnets are set for the bunch's new mean energy", byDefault = "bunch")
            Reference reference,

            @Key(
                    value = "the length of structure that the wake tables are for; by default all of it",
                    unit = Dimension.LENGTH,
                    positive = true)
            Optional<Double> cellLength,

            @Key(inline = true) Wake.Tables tables,
            @Key(inline = true) Placed.Displacement by) {
        Settings {
            if (phaseAt > length) {
                throw BadInputException.atKey("phase-at", "That lies behind the cavity.", "Keep it within the length.");
            }
            if (cellLength.isPresent() && length == 0) {
                throw BadInputException.atKey("cell-length", "A thin cavity has no cells.", "Give its length.");
            }
        }
    }

    @Inject
    CavityEntry {}

    @Override
    public List<Element> elements() {
        boolean follows = settings.reference() == Reference.BUNCH;
        double cells =
                settings.cellLength().map(cell -> settings.length() / cell).orElse(1.0);
        double perLength = settings.length() == 0 ? cells : cells / settings.length();
        boolean slips = settings.wave() == Cavity.Wave.TRAVELLING
                || (settings.wave() == Cavity.Wave.STANDING && !settings.keepsPace());
        Cavity.Options options = new Cavity.Options(
                settings.wave(),
                new Cavity.Slip(slips, settings.phaseAt(), settings.rfFocusing()),
                settings.timing(),
                settings.edgeFocusing(),
                follows,
                settings.tables().lazily(perLength, settings.by(), registry, context));
        Element cavity = settings.by()
                .place(
                        new Cavity(
                                settings.length(),
                                settings.voltage(),
                                2 * Math.PI * settings.frequency() / Constants.SPEED_OF_LIGHT,
                                settings.phase(),
                                options,
                                Cavity.Arrival.UNKNOWN),
                        0);
        return follows ? List.of(cavity, ReferenceEnergy.OF_BUNCH) : List.of(cavity);
    }
}
