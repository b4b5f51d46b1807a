package org.bendlight.testkit;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bendlight.api.BoundaryCondition;
import org.bendlight.api.Plugin;
import org.bendlight.dg.DgPlugin;
import org.bendlight.fdtd.FdtdPlugin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The built-in walls and sides keep the contract. */
@Tag("slow")
@ParameterizedClass
@MethodSource("all")
class BuiltInBoundaryConditionsTest extends BoundaryConditionContract {
    @Parameter(0)
    String name;

    @Parameter(1)
    Plugin plugin;

    static Stream<Arguments> all() {
        return Stream.of(new DgPlugin(), new FdtdPlugin())
                .flatMap(plugin -> plugin.components().stream()
                        .filter(component -> BoundaryCondition.class.isAssignableFrom(component.type()))
                        .map(component -> Arguments.of(component.name(), plugin)));
    }

    @Override
    protected Plugin plugin() {
        return plugin;
    }

    @Override
    protected String name() {
        return name;
    }

    /** Joined faces conserve a form that the diagnostic only comes near. */
    @Override
    protected double energySwing() {
        return name.equals("uniformly-stable-conformal") ? 0.6 : super.energySwing();
    }

    /** Ten cells add to the 1e-6 of a layer of infinitely fine ones. */
    @Override
    protected OptionalDouble reflection() {
        return name.equals("pml") ? OptionalDouble.of(1e-4) : OptionalDouble.empty();
    }
}
