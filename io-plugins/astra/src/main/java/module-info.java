import org.jspecify.annotations.NullMarked;

/** Bunches of ASTRA, and wake tables for ASTRA and Ocelot. */
@NullMarked
open module org.bendlight.io.astra {
    requires org.bendlight.api;
    requires org.bendlight.io.common;
    requires hipparchus.core;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.astra.AstraPlugin;
}
