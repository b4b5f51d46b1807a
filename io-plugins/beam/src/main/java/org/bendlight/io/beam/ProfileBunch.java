package org.bendlight.io.beam;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.BunchKeys;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;
import org.bendlight.io.text.TextFile;

/** A bunch whose current comes from a table, and which is Gaussian across. */
final class ProfileBunch extends ShapedBunch {
    enum Head {
        HIGH,
        LOW
    }

    record Settings(
            @Key("the table: positions or times, and currents, in A unless its header says otherwise")
            Path file,

            @Key(
                    value = "the unit of its positions or times, such as 1 um or 1 ps; by default the header's",
                    unit = Dimension.LENGTH,
                    orUnit = Dimension.TIME,
                    positive = true)
            Optional<Quantity> unit,

            @Key("which end of that column is the head; by default high for positions, and low for times")
            Optional<Head> head,

            @Key(
                    value =
                            "rms width of a Gaussian filter on the current, as a share of the rms length; by default only noise is filtered",
                    min = 0.005,
                    max = 0.9)
            Optional<Double> smoothing,

            @Key(
                    "the current that the table has without a bunch, in its own unit; by default 0, which a noisy table must bear out")
            Optional<Double> baseline,

            @Key(inline = true) ShapedBunchKeys keys) {
        double speed() {
            BunchKeys beam = keys.beam();
            return Constants.SPEED_OF_LIGHT
                    * beam.totalEnergy().map(beam.species()::beta).orElse(1.0);
        }

        /** Metres of z for one unit of the positions or times. */
        double factor(ProfileHeader.Label place) {
            Quantity step = unitOf(place);
            boolean isTime = step.dimension() == Dimension.TIME;
            return step.value()
                    * (isTime ? speed() : 1)
                    * (head.orElse(isTime ? Head.LOW : Head.HIGH) == Head.HIGH ? 1 : -1);
        }

        private Quantity unitOf(ProfileHeader.Label place) {
            Optional<Quantity> stated = Stream.of(Dimension.LENGTH, Dimension.TIME)
                    .flatMap(kind -> place.size(kind.baseUnit()).stream().mapToObj(size -> new Quantity(size, kind)))
                    .findFirst();
            Quantity given = unit.or(() -> stated)
                    .orElseThrow(() -> BadInputException.atKey(
                            "unit",
                            "The file's header gives no unit of length or time.",
                            "Give it here, as in unit: 1 um or unit: 1 ps."));
            if (stated.filter(other -> other.dimension() != given.dimension()
                            || Math.abs(other.value() / given.value() - 1) > 1e-9)
                    .isPresent()) {
                throw BadInputException.atKey(
                        "unit",
                        "This is " + given.dimension().format(given.value()) + ", but the file's header gives the unit "
                                + TextFile.quote(place.unit()) + ".",
                        "Remove this key, or correct the header.");
            }
            return given;
        }
    }

    private final OptionalDouble charge;

    @Inject
    ProfileBunch(Settings settings, Space space, RunContext context) {
        this(settings, CurrentProfile.read(settings.file(), settings.baseline().orElse(0.0)), space, context);
    }

    private ProfileBunch(Settings settings, CurrentProfile profile, Space space, RunContext context) {
        super(
                settings.keys(),
                profile.density(settings.factor(profile.header().place()), settings.smoothing(), context),
                space,
                context);
        ProfileHeader.Label place = profile.header().place();
        if (place.namesTime()
                && settings.unitOf(place).dimension() != Dimension.TIME
                && settings.head().isEmpty()) {
            throw BadInputException.atKey(
                    "head",
                    "The file's column " + TextFile.quote(place.name())
                            + " is named like a time, whose head is low, but its unit is a length, whose head is high.",
                    "Give head: high or head: low.");
        }
        checkBaseline(settings, profile, context);
        charge = space == Space.TWO_D || settings.keys().beam().charge().isPresent()
                ? super.charge()
                : chargeOf(profile, Math.abs(settings.factor(place)) / settings.speed(), context);
    }

    private static void checkBaseline(Settings settings, CurrentProfile profile, RunContext context) {
        Baseline baseline = profile.baseline();
        OptionalDouble offset = baseline.offset();
        if (offset.isPresent() && settings.baseline().isEmpty()) {
            String level = Dimension.NONE.format(profile.sign() * offset.getAsDouble());
            throw BadInputException.atKey(
                    "baseline",
                    "Far from the bunch, the current jitters about " + level + " and not about zero.",
                    "Give baseline: " + level + " if that is an offset, or baseline: 0 if it is charge.");
        }
        if (baseline.hasLongDip() && settings.baseline().isEmpty()) {
            throw BadInputException.atKey(
                    "baseline",
                    "The current has the other sign for longer than noise would.",
                    "Give its offset here, or baseline: 0 to set those rows to zero.");
        }
        if (baseline.isNoisy()) {
            context.notice("The current has noise of " + Dimension.NONE.format(baseline.noise())
                    + " rms about its baseline. The rows that hold only noise are set to zero.");
        } else if (baseline.noise() > 0) {
            context.notice("Small currents of the other sign are set to zero.");
        }
    }

    private static OptionalDouble chargeOf(CurrentProfile profile, double seconds, RunContext context) {
        ProfileHeader.Label current = profile.header().current();
        OptionalDouble amperes = current.unit().isEmpty() ? OptionalDouble.of(1) : current.size("A");
        if (amperes.isEmpty()) {
            context.notice("The file's currents are in " + TextFile.quote(current.unit())
                    + ", so they give the bunch its shape but no charge. Give the key charge.");
            return amperes;
        }
        double total = profile.integral() * amperes.getAsDouble() * seconds;
        context.notice("The current, taken in " + (current.unit().isEmpty() ? "amperes" : current.unit())
                + ", makes a charge of " + Dimension.CHARGE.format(total) + ".");
        return OptionalDouble.of(total);
    }

    @Override
    public OptionalDouble charge() {
        return charge;
    }
}
