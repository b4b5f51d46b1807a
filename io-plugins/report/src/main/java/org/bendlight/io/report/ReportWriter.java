package org.bendlight.io.report;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.BeforeAndAfter;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.StudyRecord;

/** The report of a run or a study. */
final class ReportWriter implements ResultWriter {
    /** A fact whose label starts with this word names the effects of a stretch. */
    private static final String EFFECTS = "effects";

    @Override
    public void finish(RunRecord run, Folder folder) throws IOException {
        Page page = new Page(run.title(), "Solver " + run.facts().get("solver") + ", Bendlight " + run.version());
        page.notices(run.notices(), true);
        effects(run.facts(), page);
        page.heading("Results");
        headlines(run.headlines(), page);
        pictures(run, true, page);
        ElementStrip elements = new ElementStrip(run.beamline());
        run.tables().forEach(table -> table.plots().forEach(plot -> TablePlot.draw(table, plot, elements, page)));
        pictures(run, false, page);
        if (run.chamber().isPresent() || run.beamline().finiteLength() > 0) {
            page.heading("Beamline and chamber");
            LayoutDrawing.draw(run.beamline(), run.chamber(), page);
        }
        page.heading("How it was computed");
        page.notices(run.notices(), false);
        Stream<List<String>> facts = run.facts().entrySet().stream()
                .filter(fact -> !isStretch(fact))
                .map(fact -> List.of(fact.getKey(), fact.getValue()));
        Stream<List<String>> counts = run.headlines().stream()
                .filter(Headline::bookkeeping)
                .map(count -> List.of(count.label(), count.text()));
        page.table("facts", List.of(), Stream.concat(facts, counts).toList());
        page.heading("Conventions");
        page.list(run.conventions());
        page.heading("The case, with defaults filled in");
        page.markup(Markup.element("pre", run.filledCase()));
        page.save(folder);
    }

    private static boolean isStretch(Map.Entry<String, String> fact) {
        return fact.getKey().startsWith(EFFECTS);
    }

    private static void effects(Map<String, String> facts, Page page) {
        List<List<String>> rows = facts.entrySet().stream()
                .filter(ReportWriter::isStretch)
                .map(fact -> {
                    String stretch = fact.getKey().substring(EFFECTS.length()).strip();
                    return List.of(stretch.isEmpty() ? "the whole line" : Markup.typeset(stretch), fact.getValue());
                })
                .toList();
        if (!rows.isEmpty()) {
            page.heading("Effects");
            page.table("effects", List.of("stretch", "what acts"), rows);
        }
    }

    private static void headlines(List<Headline> headlines, Page page) {
        List<List<String>> pairs = BeforeAndAfter.in(headlines).stream()
                .map(pair -> List.of(pair.label(), text(pair.before()), text(pair.after())))
                .toList();
        if (!pairs.isEmpty()) {
            page.table("ends", List.of("", "before", "after"), pairs);
        }
        page.markup(BeforeAndAfter.others(headlines).stream()
                .map(headline -> "<div>" + Markup.element("dt", headline.label()) + Markup.element("dd", text(headline))
                        + "</div>\n")
                .collect(Collectors.joining("", "<dl>\n", "</dl>\n")));
    }

    private static String text(Headline headline) {
        return Markup.typeset(headline.text());
    }

    /** Either the phase spaces, which come before the plots, or the fields. One that is zero everywhere is left out. */
    private static void pictures(RunRecord run, boolean charts, Page page) {
        Optional<Snapshot.Lines> outline = run.snapshots().stream()
                .map(Snapshot::geometry)
                .filter(Snapshot.Lines.class::isInstance)
                .map(Snapshot.Lines.class::cast)
                .findFirst();
        for (Snapshot snapshot : run.snapshots()) {
            boolean chart = snapshot.geometry() instanceof Snapshot.Chart;
            for (Column field : snapshot.fields()) {
                if (chart == charts && field.peak() > 0) {
                    String caption = snapshot.description() + (charts ? "" : ": " + field.label()) + ".";
                    FieldPicture.svg(snapshot.geometry(), field, outline)
                            .ifPresent(svg -> page.figure(snapshot.name() + "-" + field.name(), svg, caption));
                }
            }
        }
    }

    private static void variants(StudyRecord study, boolean search, Page page) {
        page.heading(search ? "Trials" : "Variants");
        page.markup(StudyTable.html(study));
        if (!search) {
            page.list(study.method());
        }
    }

    @Override
    public void finish(StudyRecord study, Folder folder) throws IOException {
        boolean search = !study.best().isEmpty();
        String kind = search
                ? "A search of " + study.rows().size() + " trials"
                : "A study of " + study.rows().size() + " variants";
        Page page = new Page(study.title(), kind + ", Bendlight " + study.version());
        page.notices(study.notices(), true);
        if (search) {
            page.heading("The best case");
            page.list(study.method());
            page.markup(
                    "<p>Once the search has ended, it has <a href=\"best/report.html\">a report of its own</a>.</p>\n");
            headlines(study.best(), page);
        }
        // Where the rows are many and each has its own physics, the figures say more than the table.
        if (study.headlines().isEmpty()) {
            variants(study, search, page);
        }
        page.heading(search ? "The search" : study.headlines().isEmpty() ? "Comparison" : "Results");
        study.maps().forEach(map -> page.figure(map.name(), MapPlot.svg(map), map.caption()));
        study.figures().forEach(page::figure);
        if (!study.headlines().isEmpty()) {
            variants(study, search, page);
        }
        page.heading("The case");
        page.markup(Markup.element("pre", study.caseText()));
        page.save(folder);
    }
}
