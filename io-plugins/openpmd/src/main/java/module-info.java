import org.jspecify.annotations.NullMarked;

/** Particles and fields in openPMD. */
@NullMarked
open module org.bendlight.io.openpmd {
    requires org.bendlight.api;
    requires org.bendlight.io.hdf5;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.openpmd.OpenPmdPlugin;
}
