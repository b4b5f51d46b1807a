package org.bendlight.testkit;

import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.fdtd.FdtdPlugin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The built-in field schemes keep the contract. */
@Tag("slow")
@ParameterizedClass
@MethodSource("names")
class BuiltInFieldSchemesTest extends FieldSchemeContract {
    @Parameter
    String name;

    static Stream<String> names() {
        return new FdtdPlugin()
                .components().stream()
                        .filter(component -> FieldScheme.class.isAssignableFrom(component.type()))
                        .map(Component::name);
    }

    @Override
    protected Plugin plugin() {
        return new FdtdPlugin();
    }

    @Override
    protected String name() {
        return name;
    }

    @Override
    protected int orderInSpace() {
        return hasWideStencil() ? 4 : 2;
    }

    @Override
    protected boolean hasWideStencil() {
        return name.equals("fang");
    }

    /** These two conserve a form that the diagnostic only comes near. */
    @Override
    protected double energySwing(int dimensions) {
        return name.equals("adi-divergence-preserving")
                ? 0.3
                : name.equals("te-tm-implicit") && dimensions == 3 ? 0.05 : super.energySwing(dimensions);
    }

    @Override
    protected boolean keepsGaussLaw() {
        return !name.equals("adi");
    }
}
