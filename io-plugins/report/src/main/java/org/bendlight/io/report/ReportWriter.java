package org.bendlight.io.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;

/** Writes one HTML file that needs no script, font or network. Every piece of text in it is escaped. */
final class ReportWriter implements ResultWriter {
    @Override
    public void finish(RunRecord run, Folder folder) throws IOException {
        StringBuilder html = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                """);
        html.append(Markup.element("title", run.title() + " - Bendlight"))
                .append("<style>\n")
                .append(style())
                .append("</style>\n");
        html.append(Markup.element("h1", run.title()));
        html.append("<p class=\"byline\">Bendlight " + Markup.escape(run.version()) + "</p>\n");
        for (Notice notice : run.notices()) {
            html.append("<p class=\"" + (notice.warning() ? "warning" : "notice") + "\">"
                    + Markup.escape(notice.toString()) + "</p>\n");
        }
        html.append(Markup.element("h2", "Results"));
        html.append(rows(run.headlines().stream()
                .map(headline -> Map.entry(headline.label(), Markup.typeset(headline.text())))));
        Optional<Snapshot.Lines> layout = Optional.empty();
        for (Snapshot snapshot : run.snapshots()) {
            if (snapshot.geometry() instanceof Snapshot.Lines lines) {
                layout = Optional.of(lines);
                html.append(figure(LayoutDrawing.svg(lines), snapshot.description() + ". The orbit is dashed."));
            }
        }
        for (Table table : run.tables()) {
            table.plots().forEach(plot -> html.append(figure(LinePlot.svg(table, plot), caption(table, plot))));
        }
        for (Snapshot snapshot : run.snapshots()) {
            for (Column field : snapshot.fields()) {
                FieldPicture.svg(snapshot.geometry(), field, layout)
                        .ifPresent(
                                svg -> html.append(figure(svg, field.label() + ". " + snapshot.description() + ".")));
            }
        }
        html.append(Markup.element("h2", "How it was computed")).append(rows(run.facts().entrySet().stream()));
        html.append(Markup.element("h2", "Conventions")).append("<ul>\n");
        run.conventions().forEach(convention -> html.append(Markup.element("li", convention)));
        html.append("</ul>\n").append(Markup.element("h2", "The case, with defaults filled in"));
        html.append(Markup.element("pre", run.filledCase())).append("</html>\n");
        folder.writeText("report.html", html);
    }

    private static String caption(Table table, Table.Plot plot) {
        String band = plot.error()
                .map(table::column)
                .filter(error -> error.peak() > 0)
                .map(error -> Markup.format(
                        " The band is the error estimate, at most %.2g %s.",
                        error.peak(), Markup.typeset(error.unit())))
                .orElse("");
        return plot.title() + " (" + table.name() + ".csv)." + band;
    }

    private static String figure(String svg, String caption) {
        return "<figure>\n" + svg + Markup.element("figcaption", caption) + "</figure>\n";
    }

    private static String rows(Stream<Map.Entry<String, String>> rows) {
        return rows.map(row ->
                        "<tr>" + Markup.element("th", row.getKey()) + Markup.element("td", row.getValue()) + "</tr>\n")
                .collect(Collectors.joining("", "<table>\n", "</table>\n"));
    }

    private static String style() throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportWriter.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
