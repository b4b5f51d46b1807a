package org.bendlight.io.astra;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Optional;
import org.bendlight.api.Assembly;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;

/** ASTRA's table of a wake potential. It belongs to this bunch, and so can hold what acts ahead of its source. */
final class WakePotentialWriter extends WakeExport {
    @Inject
    WakePotentialWriter(Optional<Source> source, Assembly assembly, RunContext context) {
        super(source, assembly, context);
    }

    @Override
    void write(double[] behind, double[] values, Folder folder) throws IOException {
        folder.writeText("astra-wake.dat", behind.length + " 0\n" + rows(behind, values));
    }
}
