package org.bendlight.io.formats.sdds;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.settings.Key;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.bunch.FileBunch;
import org.bendlight.io.formats.bunch.LabParticles;

/** A bunch from one page of an SDDS file. */
public final class ElegantBunch extends FileBunch {
    /** The keys. */
    public record Settings(
            @Key(inline = true) Keys bunch,

            @Key(value = "the page of the file; needed if several have particles", min = 1)
            Optional<Integer> page,

            @Key(value = "kind of particle, which the file does not say", byDefault = "electron")
            Species species) {}

    ElegantBunch(Settings settings, Space space, RunContext context) {
        super(settings.bunch(), (remarks, ranks) -> read(settings, remarks, ranks), space, context);
    }

    private static LabParticles read(Settings settings, BunchRemarks remarks, Ranks ranks) {
        try (SddsReader reader = new SddsReader(settings.bunch().file())) {
            BunchColumns columns = BunchColumns.of(reader.header)
                    .orElseThrow(() -> BadInputException.inFile(
                            "This table is no bunch of elegant.",
                            "It needs the numeric columns x, xp, y, yp, t and p."));
            SddsReader.Page page = settings.page()
                    .map(number -> numbered(number, reader, columns, ranks))
                    .orElseGet(() -> only(reader, columns, ranks));
            return columns.particles(page, settings.species(), remarks);
        }
    }

    private static SddsReader.Page numbered(int number, SddsReader reader, BunchColumns columns, Ranks ranks) {
        for (int page = 1; ; page++) {
            int before = page - 1;
            SddsReader.Page found = reader.next(page == number ? columns.items() : List.of(), ranks)
                    .orElseThrow(() -> BadInputException.atKey(
                            "page", "The file has " + before + " pages.", "Choose one of them."));
            if (page == number) {
                reader.hasMoreRows();
                return found;
            }
        }
    }

    /** Pages without rows do not count. */
    private static SddsReader.Page only(SddsReader reader, BunchColumns columns, Ranks ranks) {
        SddsReader.Page found;
        do {
            found = reader.next(columns.items(), ranks)
                    .orElseThrow(() ->
                            BadInputException.inFile("The file has no page with particles.", "It may be cut short."));
        } while (found.rows() == 0);
        if (reader.hasMoreRows()) {
            throw BadInputException.atKey(
                    "page",
                    "The file has several pages of particles.",
                    "Choose one, as with page: 1, or join them with sddscombine -merge.");
        }
        return found;
    }
}
