package org.bendlight.io.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.StudyRecord;

/** The variants of a study as an HTML table. Each finished one links to its own report. */
final class StudyTable {
    private record Shown(String column, String heading, String format, double scale) {
        String text(Map<String, Object> row) {
            return row.get(column) instanceof Double number ? Markup.format(format, scale * number) : "";
        }
    }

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
        IntFunction<Stream<Headline>> results = i -> compared ? Stream.empty() : study.headlines().get(i).stream();
        StringBuilder html = new StringBuilder("<div class=\"wide\"><table class=\"study\">\n<tr>")
                .append(Markup.element("th", "variant"))
                .append(Markup.elements("th", shown.stream().map(Shown::heading)))
                .append(Markup.elements("th", results.apply(0).map(Headline::label)))
                .append(Markup.element("th", "remark") + "</tr>\n");
        for (int i = 0; i < study.rows().size(); i++) {
            Map<String, Object> row = study.rows().get(i);
            Function<String, String> text = name -> row.getOrDefault(name, "").toString();
            String name = Markup.escape(text.apply("variant"));
            String link = "<a href=\"" + Markup.escape(text.apply("folder")) + "/report.html\">" + name + "</a>";
            html.append("<tr><td>" + (row.containsKey("folder") ? link : name) + "</td>")
                    .append(Markup.elements("td", shown.stream().map(each -> each.text(row))))
                    .append(Markup.elements("td", results.apply(i).map(StudyTable::value)))
                    .append(remark(text) + "</tr>\n");
        }
        return html + "</table></div>\n";
    }

    private static String value(Headline result) {
        return Double.isNaN(result.value()) ? "" : Markup.typeset(result.text());
    }

    private static String remark(Function<String, String> cell) {
        String reason = cell.apply("reason");
        boolean isReference = cell.apply("compared_with").equals(cell.apply("variant"));
        String mark = !cell.apply("status").equals("done") ? cell.apply("status") : isReference ? "reference" : "";
        String remark = (mark + " " + reason).strip();
        String folded = Markup.element("summary", mark.isEmpty() ? "warnings" : mark) + Markup.escape(reason);
        return remark.length() > LONGEST_REMARK
                ? "<td><details>" + folded + "</details></td>\n"
                : Markup.element("td", remark);
    }
}
