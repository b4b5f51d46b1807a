package org.bendlight.io.sdds;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.FileFormat;
import org.bendlight.api.model.Species;

/** Summarises any SDDS file, and the first page as a bunch if it is one. */
public final class SddsFormat implements FileFormat {
    @Override
    public int fit(Path file, String start) {
        return start.stripLeading().regionMatches(true, 0, "SDDS", 0, 4) ? 100 : 0;
    }

    @Override
    public Map<String, Object> inspect(Path file, Optional<String> line) {
        try (SddsReader reader = new SddsReader(file)) {
            Map<String, Object> facts = new LinkedHashMap<>();
            List<SddsHeader.Item> wanted = ElegantBunch.columns(reader.header).orElse(List.of());
            long pages = 0;
            long rows = 0;
            for (Optional<SddsReader.Page> page = reader.next(wanted);
                    page.isPresent();
                    page = reader.next(List.of())) {
                if (pages++ == 0 && !wanted.isEmpty()) {
                    facts.putAll(
                            ElegantBunch.particles(page.get(), Species.ELECTRON).facts());
                }
                rows += page.get().rows();
            }
            facts.put("pages", pages);
            facts.put("columns", reader.header.columns.size());
            facts.put("rows", rows);
            facts.put(
                    "column_names",
                    reader.header.columns.stream().map(SddsHeader.Item::name).toList());
            facts.put(
                    "parameter_names",
                    reader.header.parameters.stream().map(SddsHeader.Item::name).toList());
            return facts;
        }
    }
}
