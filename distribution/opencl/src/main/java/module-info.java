import org.jspecify.annotations.NullMarked;

/** The backends. JOCL's native library is loaded only when a device is asked for. */
@NullMarked
open module org.bendlight.opencl {
    requires org.bendlight.api;
    requires jocl;

    provides org.bendlight.api.Plugin with
            org.bendlight.opencl.BackendPlugin;
}
