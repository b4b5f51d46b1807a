import org.jspecify.annotations.NullMarked;

/** Particles and fields in openPMD. */
@NullMarked
open module org.bendlight.io.openpmd {
    requires org.bendlight.api;
    requires com.ning.compress.lzf;
    requires io.jhdf;
    requires org.apache.commons.lang3;
    requires org.slf4j;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.openpmd.OpenPmdPlugin;
}
