package org.example.schemes;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;

/** Names the components for case files. */
public final class ExamplePlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of(
                        "staggered",
                        "Finite differences on Yee's grid, for a pipe with level and upright walls",
                        StaggeredDifferences.Settings.class,
                        StaggeredDifferences.class),
                Component.of(
                        "plasma-lens",
                        "A thin lens that focuses in both planes",
                        PlasmaLens.Settings.class,
                        PlasmaLens.class),
                Component.of(
                        "resistance",
                        "A loss in proportion to the current",
                        Resistance.Settings.class,
                        Resistance.class),
                Component.of(
                        "cole-karkkainen",
                        "Yee's leapfrog with a wider stencil in Faraday's law; no dispersion along the finest axis",
                        Courant.class,
                        ColeKarkkainen.class),
                Component.of("mur", "Mur's absorbing side of first order", Mur.class),
                Component.of(
                        "ssp-rk3",
                        "The strong-stability-preserving Runge-Kutta method of third order",
                        Courant.class,
                        ShuOsher.class));
    }
}
