package org.bendlight.testkit;

import java.util.List;
import org.bendlight.api.Plugin;
import org.bendlight.dg.DgPlugin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in discretizations keep the contract. */
@Tag("slow")
@ParameterizedClass
@ValueSource(strings = {"dg", "finite-difference", "modal"})
class BuiltInDiscretizationsTest extends DiscretizationContract {
    @Parameter
    String name;

    @Override
    protected Plugin plugin() {
        return new DgPlugin();
    }

    @Override
    protected String name() {
        return name;
    }

    @Override
    protected List<String> resolutions() {
        return switch (name) {
            case "dg" -> List.of("order: 3, cells: {x: 16, y: 8}", "order: 3, cells: {x: 32, y: 16}");
            case "modal" -> List.of("modes: {x: 12, y: 7}", "modes: {x: 24, y: 15}");
            default -> List.of("cells: {x: 20, y: 10}", "cells: {x: 40, y: 20}");
        };
    }
}
