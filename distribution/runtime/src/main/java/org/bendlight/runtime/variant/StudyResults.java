package org.bendlight.runtime.variant;

import com.google.inject.util.Modules;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.bendlight.api.Component;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Role;
import org.bendlight.api.result.ColourMap;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.StudyRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Version;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.ComponentFactory;

/** A finished study, or the trials of an optimisation, as the writers and the command see them. */
public record StudyResults(
        String name,
        CaseFile base,
        List<String> method,
        List<Notice> notices,
        Rows table,
        List<Figure> figures,
        List<ColourMap> maps,
        List<Headline> best)
        implements StudyRecord {
    /** The table, and the headlines that stand for each of its rows. */
    public record Rows(List<String> columns, List<Map<String, Object>> rows, List<List<Headline>> headlines) {}

    /** Hands this to the standard writers. */
    public void write(Catalog catalog, OutputFolder folder) throws IOException {
        ComponentFactory factory = new ComponentFactory(Modules.EMPTY_MODULE);
        for (Component writer : writers(catalog)) {
            ((ResultWriter) factory.build(writer.type())).finish(this, folder);
        }
    }

    public static List<Component> writers(Catalog catalog) {
        return catalog.in(Role.WRITER).stream().filter(Component::isStandard).toList();
    }

    @Override
    public String title() {
        return base.title();
    }

    @Override
    public String caseText() {
        return base.text();
    }

    @Override
    public List<String> columns() {
        return table.columns();
    }

    @Override
    public List<Map<String, Object>> rows() {
        return table.rows();
    }

    @Override
    public List<List<Headline>> headlines() {
        return table.headlines();
    }

    @Override
    public String version() {
        return Version.current();
    }
}
