package org.bendlight.io.formats.astra;

import java.io.IOException;
import java.util.Optional;
import org.bendlight.api.Assembly;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.io.formats.export.WakeExport;

/** ASTRA's table of a wake potential. It belongs to this bunch, and so can hold what acts ahead of its source. */
public final class AstraWakeWriter extends WakeExport {
    AstraWakeWriter(Optional<Source> source, Assembly assembly, RunContext context) {
        super(source, assembly, context);
    }

    @Override
    protected void write(double[] behind, double[] values, Folder folder) throws IOException {
        folder.writeText("astra-wake.dat", behind.length + " 0\n" + rows(behind, values));
    }
}
