package org.bendlight.io.lattice.elegant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each word against its closed form. The program rpn gives the same values with its defns.rpn. */
class RpnTest {
    private static final String PLACE = "a.lte, line 7";

    private final Rpn rpn = new Rpn(name -> OptionalDouble.empty());

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            7 2 - 3 * 4 / 1 +; 4.75
            2 3 mult chs abs rec; 0.16666666666666667
            -2 3 pow; -8
            3 sqr 7 + sqrt; 4
            3 4 hypot; 5
            -7 3 mod; 2
            7 -3 mod; 1
            -7 3 fmod; -1
            -2.7 int; -2
            -2.2 floor; -3
            -2.7 ceil; -2
            -2.5 round; -3
            0 sign; 1
            -3 sign; -1
            0 stepfn; 0.5
            5 fact; 120
            6 0 safe_div ln; 100
            6 3 safe_div; 2
            2 5 max2 3 min2; 3
            1 2 4 6 dist2; 5
            3 1 5 10 30 interp; 20
            1000 log; 3
            2 10x; 100
            2 exp ln; 2
            log_10 exp; 10
            30 dsin; 0.5
            60 dcos; 0.5
            45 dtan; 1
            0.5 dasin; 30
            0.5 dacos; 60
            1 datan; 45
            30 dtor sin; 0.5
            pi 3 / cos; 0.5
            pi 4 / tan; 1
            0.5 asin rtod; 30
            0.5 acos rtod; 60
            1 atan rtod; 45
            -1 0 atan2 rtod; 180
            0 2 atan2 rtod; 90
            2 ln sinh; 0.75
            2 ln cosh; 1.25
            2 ln tanh; 0.6
            0.75 asinh exp; 2
            1.25 acosh exp; 2
            0.6 atanh exp; 2
            1 knee; 0.75
            0.3 2 Tn; -0.82
            0.75 beta.p; 0.6
            0.75 gamma.p; 1.25
            0.6 gamma.beta; 1.25
            0.6 p.beta; 0.75
            1.25 p.gamma; 0.75
            1 2 6 3 sumn; 9
            1 7 6 3 maxn; 7
            4 2 6 3 minn; 2
            1 2 6 3 mean; 3
            1 7 2 rms; 5
            5 2 swap -; -3
            5 = *; 25
            5 2 pop; 5
            5 2 1 2 popn; 5
            5 2 over - -; 8
            5 2 ddup / - -; 5.5
            1 2 3 rup -; -1
            1 2 3 rdn -; 2
            4 4 cle 9 9 stlv; 2
            2 3 < ? + : - $; 5
            2 3 > ? + : - $ 1 +; 0
            2 2 == 1 < || ? 7 : 8 $; 7
            2 2 == 1 < && ! ? 1 2 < ? 5 : 6 $ : 8 $; 5
            mev; 0.51099906
            e_mks; 1.60217733e-19
            mu_o eps_o * c_mks sqr *; 1
            """)
    void wordHasItsValue(String expression, double value) {
        assertEquals(value, rpn.evaluate(expression, PLACE), 1e-13 * Math.abs(value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2 * 3", "1 0 /", "-1 sqrt", "rnd", "x", "", "1 sto", "1 2 < ? 3", "1 ? 2 : 3 $", "-3 sumn"})
    void faultyExpressionIsRefusedWithItsLine(String expression) {
        assertTrue(assertThrows(BadInputException.class, () -> rpn.evaluate(expression, PLACE))
                .problem()
                .contains(PLACE));
    }

    @Test
    void namesKeepTheirCaseAndAreGuessedOnlyWhereOneFits() {
        rpn.run("0.2 sto Ab 0.05 sto aB 3 sto gap", PLACE);
        assertEquals(4, rpn.evaluate("Ab aB /", PLACE), 1e-15);
        assertEquals(3, rpn.evaluate("GAP", PLACE));
        assertThrows(BadInputException.class, () -> rpn.evaluate("AB", PLACE));
    }

    @Test
    void stackLastsFromOneLineToTheNext() {
        rpn.run("5 sto a /* five", PLACE);
        rpn.run("2 * sto b", PLACE);
        assertEquals(10, rpn.evaluate("b", PLACE));
    }

    @Test
    void failedLineSpoilsOnlyWhatDependsOnIt() {
        rpn.run("1 sto a 2 sto c", "line 1");
        assertEquals(Optional.empty(), rpn.run("nothing sto a", "line 2"));
        rpn.run("a 2 * sto b", "line 3");
        assertEquals(2, rpn.evaluate("c", PLACE));
        assertTrue(assertThrows(BadInputException.class, () -> rpn.evaluate("b", PLACE))
                .problem()
                .contains("line 2"));
    }

    @Test
    void ownFunctionRunsUnlessItIsEndless() {
        rpn.run("\"cube\" \"= sqr *\" mudf \"loop\" \"loop\" mudf", PLACE);
        assertEquals(8, rpn.evaluate("2 cube", PLACE));
        assertThrows(BadInputException.class, () -> rpn.evaluate("loop", PLACE));
    }
}
