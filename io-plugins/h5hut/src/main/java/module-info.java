import org.jspecify.annotations.NullMarked;

/** Particles and fields in the H5hut files of OPAL. */
@NullMarked
open module org.bendlight.io.h5hut {
    requires org.bendlight.api;
    requires org.bendlight.io.hdf5;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.h5hut.H5hutPlugin;
}
