package org.bendlight.io.report;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;

/** The report, which takes part in every run. */
public final class ReportPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of("report", "report.html, with the plots of the run; always written", ReportWriter.class)
                        .writing("report.html", "figure-{}-*.svg", "figure-layout.svg", "figure-phase-space-*.svg")
                        .asStandard());
    }
}
