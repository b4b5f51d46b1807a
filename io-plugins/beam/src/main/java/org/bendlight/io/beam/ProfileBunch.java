package org.bendlight.io.beam;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;

/** A bunch whose current comes from a table, and which is Gaussian across. */
final class ProfileBunch extends ShapedBunch {
    enum Head {
        HIGH,
        LOW
    }

    record Settings(
            @Key("the table: positions or times, and currents in A")
            Path file,

            @Key(
                    value = "the unit of its first column, such as 1 um or 1 ps",
                    unit = Dimension.LENGTH,
                    orUnit = Dimension.TIME,
                    positive = true)
            Quantity unit,

            @Key("which end of that column is the head; by default high for positions, and low for times")
            Optional<Head> head,

            @Key(
                    value =
                            "rms width of a Gaussian filter on the current, as a share of the rms length; by default only noise is filtered",
                    formerly = "0.05",
                    min = 0.005,
                    max = 0.9)
            Optional<Double> smoothing,

            @Key(value = "the rest", inline = true) BeamKeys beam) {
        double speed() {
            return Constants.SPEED_OF_LIGHT
                    * beam.totalEnergy().map(beam.species()::beta).orElse(1.0);
        }

        boolean isTime() {
            return unit.dimension() == Dimension.TIME;
        }

        /** Metres of z for one unit of the first column. */
        double factor() {
            return unit.value()
                    * (isTime() ? speed() : 1)
                    * (head.orElse(isTime() ? Head.LOW : Head.HIGH) == Head.HIGH ? 1 : -1);
        }
    }

    private final OptionalDouble charge;

    @Inject
    ProfileBunch(Settings settings, Space space, RunContext context) {
        this(settings, CurrentProfile.read(settings.file()), space, context);
    }

    private ProfileBunch(Settings settings, CurrentProfile profile, Space space, RunContext context) {
        super(settings.beam(), profile.density(settings.factor(), settings.smoothing(), context), space, context);
        charge = space == Space.TWO_D
                ? OptionalDouble.empty()
                : OptionalDouble.of(profile.integral() * Math.abs(settings.factor()) / settings.speed());
        if (settings.beam().charge().isEmpty()) {
            charge.ifPresent(total -> context.notice(
                    "The current, taken in amperes, makes a charge of " + Dimension.CHARGE.format(total) + "."));
        }
    }

    @Override
    public OptionalDouble charge() {
        return super.charge().isPresent() ? super.charge() : charge;
    }
}
