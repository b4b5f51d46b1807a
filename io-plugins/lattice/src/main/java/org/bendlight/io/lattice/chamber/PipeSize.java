package org.bendlight.io.lattice.chamber;

import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** The keys of a pipe of one cross-section. */
record PipeSize(
        @Key(value = "full size in x", unit = Dimension.LENGTH, positive = true)
        double width,

        @Key(value = "full size in y", unit = Dimension.LENGTH, positive = true)
        double height,

        @Key(inline = true) PipeKeys pipe) {}
