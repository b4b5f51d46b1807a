package org.bendlight.io.formats.sdds;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.FileFormat;
import org.bendlight.api.model.Species;
import org.bendlight.api.result.Column;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.text.TextFile;

/** Summarises any SDDS file, and the first page as a bunch if it is one. */
public final class SddsFormat implements FileFormat {
    @Override
    public int fit(Path file, String start) {
        return start.stripLeading().regionMatches(true, 0, "SDDS", 0, 4)
                        || Compression.of(file).isPresent()
                ? 100
                : 0;
    }

    @Override
    public Optional<List<Column>> columns(Path file, List<String> names) {
        try (SddsReader reader = new SddsReader(file)) {
            List<SddsHeader.Item> wanted = names.stream()
                    .map(name -> numeric(reader.header, name, file))
                    .toList();
            SddsReader.Page page = reader.next(wanted)
                    .orElseThrow(() ->
                            BadInputException.inFile(file.getFileName() + " has no page.", "It may be cut short."));
            reader.hasMoreRows();
            return Optional.of(IntStream.range(0, wanted.size())
                    .mapToObj(c -> new Column(
                            names.get(c),
                            wanted.get(c).description(),
                            wanted.get(c).units(),
                            page.columns().get(c)))
                    .toList());
        }
    }

    private static SddsHeader.Item numeric(SddsHeader header, String name, Path file) {
        return header.numericColumn(name)
                .orElseThrow(() -> BadInputException.inFile(
                        file.getFileName() + " has no numeric column " + TextFile.quote(name) + ".",
                        "Its columns are: " + String.join(", ", names(header.columns)) + "."));
    }

    private static List<String> names(List<SddsHeader.Item> items) {
        return items.stream().map(SddsHeader.Item::name).toList();
    }

    @Override
    public Map<String, Object> inspect(Path file, Optional<String> line) {
        try (SddsReader reader = new SddsReader(file)) {
            Map<String, Object> facts = new LinkedHashMap<>();
            Optional<BunchColumns> bunch = BunchColumns.of(reader.header);
            long pages = 0;
            long rows = 0;
            for (Optional<SddsReader.Page> page =
                            reader.next(bunch.map(BunchColumns::items).orElse(List.of()));
                    page.isPresent();
                    page = reader.next(List.of())) {
                if (pages++ == 0 && bunch.isPresent()) {
                    facts.putAll(bunchFacts(bunch.get(), page.get()));
                }
                rows += page.get().rows();
            }
            facts.put("pages", pages);
            facts.put("columns", reader.header.columns.size());
            facts.put("rows", rows);
            facts.put("column_names", names(reader.header.columns));
            facts.put("parameter_names", names(reader.header.parameters));
            return facts;
        }
    }

    /** A table whose units make no bunch is still a table. */
    private static Map<String, Object> bunchFacts(BunchColumns bunch, SddsReader.Page page) {
        try {
            BunchRemarks remarks = new BunchRemarks();
            return remarks.facts(bunch.particles(page, Species.ELECTRON, remarks));
        } catch (BadInputException fault) {
            return Map.of("refused_as_bunch", fault.problem());
        }
    }
}
