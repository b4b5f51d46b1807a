package org.bendlight.testkit;

import java.util.List;
import org.bendlight.api.Plugin;
import org.bendlight.io.diagnostics.DiagnosticsPlugin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in diagnostics keep the contract. */
@Tag("slow")
@ParameterizedClass
@ValueSource(
        strings = {
            "{type: wake, z: [-1 mm, 0 mm, 1 mm]}",
            "{type: wake-rate, at: 0.05 m}",
            "{type: impedance, k: [1 /mm, 2 /mm]}",
            "{type: cross-section, k: 1 /mm}",
            "statistics",
            "slices",
            "bunching",
            "{type: gain, k: [20 /mm, 50 /mm]}",
            "optics",
            "particles",
            "field-energy",
            "snapshots",
            "divergence",
            "dispersion",
            "{type: probe, at: {x: 1 mm}}",
            "{type: resonances, at: {x: 1 mm}, from: 20 GHz, to: 50 GHz}",
            "{type: field-line, at: 0 m}",
            "{type: field-map, at: 0 m}"
        })
class BuiltInDiagnosticsTest extends DiagnosticContract {
    @Parameter
    String entry;

    @Override
    protected Plugin plugin() {
        return new DiagnosticsPlugin();
    }

    /** Resonances need a longer record. */
    @Override
    protected List<Host> hosts() {
        return super.hosts().stream()
                .map(host -> new Host(
                        host.text().replace("steps: 60", "steps: 600").replace("every: 29", "every: 290"),
                        host.witness()))
                .toList();
    }

    @Override
    protected String entry() {
        return entry;
    }
}
