package org.bendlight.io.sdds;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.io.FileBunch;
import org.bendlight.api.io.LabParticles;
import org.bendlight.api.io.LabView;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Key;

/** A bunch as elegant writes it: x, xp, y, yp, t and p = βγ, at one position. */
final class ElegantBunch extends FileBunch {
    private static final List<String> COLUMNS = List.of("x", "xp", "y", "yp", "t", "p");
    private static final List<String> UNITS = List.of("m", "", "m", "", "s", "m$be$nc");

    record Settings(
            @Key(value = "the rest", inline = true) Keys bunch,

            @Key(value = "the page of the file", byDefault = "1", min = 1)
            int page,

            @Key(value = "kind of particle, which the file does not say", byDefault = "electron")
            Species species) {}

    @Inject
    ElegantBunch(Settings settings, Space space, RunContext context) {
        super(settings.bunch(), read(settings), space, context);
    }

    private static LabParticles read(Settings settings) {
        try (SddsReader reader = new SddsReader(settings.bunch().file())) {
            List<SddsHeader.Item> columns = columns(reader.header)
                    .orElseThrow(() -> BadInputException.atKey(
                            "file",
                            "This table is no bunch of elegant.",
                            "It needs the numeric columns x, xp, y, yp, t and p."));
            for (int c = 0; c < columns.size(); c++) {
                String units = columns.get(c).units();
                if (!units.isBlank()
                        && !units.equalsIgnoreCase(UNITS.get(c))
                        && !(UNITS.get(c).isEmpty() && units.equalsIgnoreCase("rad"))) {
                    throw BadInputException.atKey(
                            "file",
                            "The column " + COLUMNS.get(c) + " is in " + TextFile.quote(units) + ".",
                            "Convert it to '" + UNITS.get(c) + "', as elegant has it.");
                }
            }
            for (int page = 1; ; page++) {
                int number = page;
                SddsReader.Page found = reader.next(page == settings.page() ? columns : List.of())
                        .orElseThrow(() -> BadInputException.atKey(
                                "page", "The file has " + (number - 1) + " pages.", "Choose one of them."));
                if (page == settings.page()) {
                    return particles(found, settings.species());
                }
            }
        }
    }

    static Optional<List<SddsHeader.Item>> columns(SddsHeader header) {
        return Optional.of(COLUMNS.stream()
                        .flatMap(name -> header.column(name).stream())
                        .filter(column -> !column.isText())
                        .toList())
                .filter(found -> found.size() == COLUMNS.size());
    }

    static LabParticles particles(SddsReader.Page page, Species species) {
        List<double[]> c = page.columns();
        double charge = Math.abs(page.parameters().getOrDefault("charge", 0.0));
        LabParticles lab = new LabParticles(
                species, true, c.get(0), c.get(2), c.get(4), c.get(1), c.get(3), c.get(5), new double[] {
                    charge > 0 ? charge / (double) Math.max(1, page.rows()) : 0
                });
        for (int i = 0; i < lab.count(); i++) {
            lab.pz()[i] *= species.restEnergy() / Math.sqrt(1 + lab.px()[i] * lab.px()[i] + lab.py()[i] * lab.py()[i]);
            lab.px()[i] *= lab.pz()[i];
            lab.py()[i] *= lab.pz()[i];
        }
        return lab;
    }

    static List<SddsFile.Field> fields(Particles particles) {
        LabView lab = new LabView(particles, true);
        double rest = particles.species().restEnergy();
        List<IntToDoubleFunction> values = List.of(
                lab::x,
                i -> lab.px(i) / lab.pz(i),
                lab::y,
                i -> lab.py(i) / lab.pz(i),
                lab::along,
                i -> particles.species().beta(lab.energy(i)) * lab.energy(i) / rest);
        return IntStream.range(0, values.size())
                .mapToObj(c -> new SddsFile.Field(COLUMNS.get(c), COLUMNS.get(c), UNITS.get(c), values.get(c)))
                .toList();
    }
}
