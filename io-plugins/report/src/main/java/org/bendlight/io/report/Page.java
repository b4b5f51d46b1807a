package org.bendlight.io.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.Figure;
import org.bendlight.api.result.Notice;

/** An HTML page that needs no script, font or network. All text in it is escaped, and each figure is saved as a file too. */
final class Page {
    /** How a figure starts in a file of its own, which lacks the page's style. */
    private static final String STANDALONE =
            "<svg xmlns=\"http://www.w3.org/2000/svg\" font-family=\"sans-serif\" font-size=\"14\" style=\"background:white\" ";

    private final StringBuilder html = new StringBuilder("""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            """);
    private final Map<String, String> figures = new LinkedHashMap<>();

    Page(String title, String byline) throws IOException {
        try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            html.append(Markup.element("title", title + " - Bendlight"))
                    .append("<style>\n")
                    .append(new String(style.readAllBytes(), StandardCharsets.UTF_8))
                    .append("</style>\n")
                    .append(Markup.element("h1", title));
        }
        paragraph("byline", byline);
    }

    void heading(String text) {
        html.append(Markup.element("h2", text));
    }

    void paragraph(String kind, String text) {
        html.append("<p class=\"" + kind + "\">" + Markup.escape(text) + "</p>\n");
    }

    void notices(List<Notice> notices, boolean warnings) {
        notices.stream()
                .filter(notice -> notice.warning() == warnings)
                .forEach(notice -> paragraph(warnings ? "warning" : "notice", notice.toString()));
    }

    /** Markup that the caller has escaped. */
    void markup(CharSequence markup) {
        html.append(markup);
    }

    /** The first cell of each row is its heading. Without headings of the columns, the table has no row of them. */
    void table(String kind, List<String> headings, List<List<String>> rows) {
        html.append("<table class=\"" + kind + "\">\n");
        if (!headings.isEmpty()) {
            html.append("<tr>" + Markup.elements("th", headings.stream()) + "</tr>\n");
        }
        for (List<String> row : rows) {
            html.append("<tr>" + Markup.element("th", row.get(0)));
            html.append(Markup.elements("td", row.stream().skip(1)) + "</tr>\n");
        }
        html.append("</table>\n");
    }

    void list(List<String> items) {
        html.append("<ul>\n" + Markup.elements("li", items.stream()) + "</ul>\n");
    }

    void figure(Figure figure) {
        figure(figure.name(), LinePlot.svg(figure), figure.caption());
    }

    void figure(String name, String svg, String caption) {
        String stem = "figure-" + name.replaceAll("[^\\w-]", "-");
        String file = stem + ".svg";
        for (int copy = 2; figures.containsKey(file); copy++) {
            file = stem + "_" + copy + ".svg";
        }
        figures.put(file, svg);
        html.append("<figure>\n" + svg + "<figcaption><a href=\"" + file + "\">Figure " + figures.size() + "</a>. "
                + Markup.escape(caption) + "</figcaption>\n</figure>\n");
    }

    void save(ResultWriter.Folder folder) throws IOException {
        for (Map.Entry<String, String> figure : figures.entrySet()) {
            folder.writeText(figure.getKey(), figure.getValue().replaceFirst("<svg ", STANDALONE));
        }
        folder.writeText("report.html", html + "</html>\n");
    }
}
