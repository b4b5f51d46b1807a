import org.jspecify.annotations.NullMarked;

/** Tables as CSV. */
@NullMarked
open module org.bendlight.io.csv {
    requires org.bendlight.api;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.csv.CsvPlugin;
}
