package org.example.schemes;

import org.bendlight.api.Plugin;
import org.bendlight.testkit.FieldSchemeContract;

class ColeKarkkainenTest extends FieldSchemeContract {
    @Override
    protected Plugin plugin() {
        return new ExamplePlugin();
    }

    @Override
    protected String name() {
        return "cole-karkkainen";
    }

    /** The two curls are not each other's transpose, so no local energy is conserved. E² + H² only stays bounded. */
    @Override
    protected double energySwing(int dimensions) {
        return 10;
    }
}
