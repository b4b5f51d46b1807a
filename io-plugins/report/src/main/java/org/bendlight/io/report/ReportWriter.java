package org.bendlight.io.report;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.StudyRecord;

/** The report of a run or a study. */
final class ReportWriter implements ResultWriter {
    @Override
    public void finish(RunRecord run, Folder folder) throws IOException {
        Page page = new Page(run.title(), "Solver " + run.facts().get("solver") + ", Bendlight " + run.version());
        page.notices(run.notices(), true);
        page.heading("Results");
        page.markup(
                run.headlines().stream().map(ReportWriter::card).collect(Collectors.joining("", "<dl>\n", "</dl>\n")));
        run.tables().forEach(table -> table.plots().forEach(plot -> page.figure(TablePlot.of(table, plot))));
        Optional<Snapshot.Lines> outline = run.snapshots().stream()
                .map(Snapshot::geometry)
                .filter(Snapshot.Lines.class::isInstance)
                .map(Snapshot.Lines.class::cast)
                .findFirst();
        for (Snapshot snapshot : run.snapshots()) {
            for (Column field : snapshot.fields()) {
                FieldPicture.svg(snapshot.geometry(), field, outline)
                        .ifPresent(svg -> page.figure(
                                snapshot.name() + "-" + field.name(),
                                svg,
                                snapshot.description() + ": " + field.label() + "."));
            }
        }
        if (run.chamber().isPresent() || run.beamline().finiteLength() > 0) {
            page.heading("Beamline and chamber");
            LayoutDrawing.draw(run.beamline(), run.chamber(), page);
        }
        page.heading("How it was computed");
        page.notices(run.notices(), false);
        page.pairs(run.facts().entrySet().stream());
        page.heading("Conventions");
        page.list(run.conventions());
        page.heading("The case, with defaults filled in");
        page.markup(Markup.element("pre", run.filledCase()));
        page.save(folder);
    }

    /** A value with an error is rounded to the second digit of that error, but to no more than seven of its own. */
    private static String card(Headline headline) {
        String text = headline.text();
        if (headline.error() > 0 && Double.isFinite(headline.error() + headline.value())) {
            int place = (int)
                    Math.floor(Math.max(Math.log10(headline.error()) - 1, Math.log10(Math.abs(headline.value())) - 6));
            text = Markup.format(
                    "%."
                            + Math.max(
                                    1,
                                    (int) Math.floor(Math.log10(Math.abs(headline.value()) + Double.MIN_NORMAL))
                                            - place
                                            + 1)
                            + "g +/- %.2g %s",
                    headline.value(),
                    headline.error(),
                    headline.unit());
        }
        return "<div>" + Markup.element("dt", headline.label()) + Markup.element("dd", Markup.typeset(text))
                + "</div>\n";
    }

    @Override
    public void finish(StudyRecord study, Folder folder) throws IOException {
        Page page = new Page(
                study.title(), "A study of " + study.rows().size() + " variants, Bendlight " + study.version());
        page.notices(study.notices(), true);
        page.heading("Variants");
        page.markup(StudyTable.html(study));
        page.list(study.method());
        page.heading("Comparison");
        study.figures().forEach(page::figure);
        page.heading("The case");
        page.markup(Markup.element("pre", study.caseText()));
        page.save(folder);
    }
}
