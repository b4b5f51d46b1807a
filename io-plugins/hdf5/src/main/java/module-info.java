import org.jspecify.annotations.NullMarked;

/** What the plugins for HDF5 formats share. It provides no component. */
@NullMarked
module org.bendlight.io.hdf5 {
    requires transitive io.jhdf;
    requires transitive org.bendlight.api;
    requires transitive org.bendlight.io.common;
    requires com.ning.compress.lzf;
    requires org.apache.commons.lang3;
    requires org.slf4j;

    exports org.bendlight.io.hdf5 to
            org.bendlight.io.h5hut,
            org.bendlight.io.openpmd;
}
