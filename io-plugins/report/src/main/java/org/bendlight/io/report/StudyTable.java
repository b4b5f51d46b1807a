package org.bendlight.io.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bendlight.api.result.StudyRecord;

/** The variants of a study as an HTML table. Each finished one links to its own report. */
final class StudyTable {
    private record Shown(String column, String heading, String format, double scale) {}

    private static final List<Shown> SHOWN = List.of(
            new Shown("error", "error", "%.2e", 1),
            new Shown("relative_error", "relative", "%.2e", 1),
            new Shown("seconds", "time (s)", "%.3g", 1),
            new Shown("cpu_seconds", "processor (s)", "%.3g", 1),
            new Shown("unknowns", "unknowns", "%.0f", 1),
            new Shown("steps_taken", "steps", "%.0f", 1),
            new Shown("heap_bytes", "heap (MiB)", "%.1f", 0x1p-20),
            new Shown("value", "value", "%.6g", 1),
            new Shown("order", "order", "%.2f", 1),
            new Shown("extrapolated", "extrapolated", "%.6g", 1));

    private static final List<String> OF_SCAN = List.of("cpu_seconds", "unknowns", "steps_taken");

    /** A longer one is folded away. */
    private static final int LONGEST_REMARK = 60;

    private StudyTable() {}

    static String html(StudyRecord study) {
        boolean compared = study.headlines().isEmpty();
        List<Shown> shown = SHOWN.stream()
                .filter(each -> compared || OF_SCAN.contains(each.column()))
                .filter(each -> study.rows().stream().anyMatch(row -> row.containsKey(each.column())))
                .toList();
        StringBuilder html = new StringBuilder(
                "<div class=\"wide\"><table class=\"study\">\n<tr>" + Markup.element("th", "variant"));
        shown.forEach(each -> html.append(Markup.element("th", each.heading())));
        if (!compared) {
            study.headlines().get(0).forEach(headline -> html.append(Markup.element("th", headline.label())));
        }
        html.append(Markup.element("th", "remark")).append("</tr>\n");
        for (int i = 0; i < study.rows().size(); i++) {
            Map<String, Object> row = study.rows().get(i);
            Function<String, String> text = name -> row.getOrDefault(name, "").toString();
            String name = Markup.escape(text.apply("variant"));
            html.append("<tr><td>"
                    + (row.containsKey("folder")
                            ? "<a href=\"" + Markup.escape(text.apply("folder")) + "/report.html\">" + name + "</a>"
                            : name)
                    + "</td>");
            shown.forEach(each -> html.append(Markup.element(
                    "td",
                    row.get(each.column()) instanceof Double number
                            ? Markup.format(each.format(), each.scale() * number)
                            : "")));
            if (!compared) {
                study.headlines()
                        .get(i)
                        .forEach(headline -> html.append(Markup.element(
                                "td", Double.isNaN(headline.value()) ? "" : Markup.typeset(headline.text()))));
            }
            String reason = text.apply("reason");
            String mark = !text.apply("status").equals("done")
                    ? text.apply("status")
                    : text.apply("compared_with").equals(text.apply("variant")) ? "reference" : "";
            String remark = (mark + " " + reason).strip();
            html.append(
                            remark.length() > LONGEST_REMARK
                                    ? "<td><details>" + Markup.element("summary", mark.isEmpty() ? "warnings" : mark)
                                            + Markup.escape(reason) + "</details></td>\n"
                                    : Markup.element("td", remark))
                    .append("</tr>\n");
        }
        return html + "</table></div>\n";
    }
}
