package org.bendlight.testkit;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Deposition;
import org.bendlight.fdtd.pic.deposit.DirectDeposition;
import org.bendlight.fdtd.pic.deposit.Esirkepov;
import org.bendlight.fdtd.pic.deposit.ShapeKeys;
import org.bendlight.fdtd.pic.deposit.VillasenorBuneman;
import org.bendlight.fdtd.pic.deposit.Zigzag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The built-in depositions keep the contract. */
@ParameterizedClass
@MethodSource("depositions")
class BuiltInDepositionsTest extends DepositionContract {
    @Parameter
    Deposition deposition;

    static Stream<Deposition> depositions() {
        return IntStream.rangeClosed(1, 3)
                .mapToObj(order -> new ShapeKeys(order, 0))
                .flatMap(keys -> Stream.<Deposition>of(
                        new Esirkepov(keys),
                        new VillasenorBuneman(keys),
                        new Zigzag(keys),
                        new DirectDeposition(
                                new DirectDeposition.Settings(keys, DirectDeposition.Method.BORIS), RunContext.QUIET)));
    }

    @Override
    protected Deposition deposition() {
        return deposition;
    }
}
