import org.jspecify.annotations.NullMarked;

/** Tables as SDDS. */
@NullMarked
open module org.bendlight.io.sdds {
    requires org.bendlight.api;
    requires org.bendlight.io.common;
    requires org.tukaani.xz;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.sdds.SddsPlugin;
}
