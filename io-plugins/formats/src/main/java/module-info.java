import org.jspecify.annotations.NullMarked;

/** Tables, bunches and fields in the files of other programs. */
@NullMarked
open module org.bendlight.io.formats {
    requires org.bendlight.api;
    requires org.bendlight.io.text;
    requires org.bendlight.mesh;
    requires java.xml;
    requires com.google.common;
    requires hipparchus.core;
    requires org.tukaani.xz;
    requires io.jhdf;

    // jHDF is an automatic module, so it cannot require these itself.
    requires com.ning.compress.lzf;
    requires org.apache.commons.lang3;
    requires org.slf4j;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.formats.FormatsPlugin;
}
