import org.jspecify.annotations.NullMarked;

/** The HTML report. */
@NullMarked
open module org.bendlight.io.report {
    requires org.bendlight.api;
    requires com.google.common;
    requires java.desktop;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.report.ReportPlugin;
}
