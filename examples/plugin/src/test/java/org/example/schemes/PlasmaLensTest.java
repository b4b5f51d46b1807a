package org.example.schemes;

import org.bendlight.api.model.Element;
import org.bendlight.testkit.ElementContract;

class PlasmaLensTest extends ElementContract {
    @Override
    protected Element element() {
        return new PlasmaLens(new PlasmaLens.Settings(2));
    }
}
