package org.bendlight.io.lattice.elegant;

import static java.util.Map.entry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.model.Constants;
import org.bendlight.io.lattice.line.Syntax;

/** The words that rpn has built in, or gets from its file defns.rpn. Arguments are named in the order in which they are pushed. */
final class RpnFunctions {
    private static final double HUGE = Math.exp(100);

    /** The values are those of defns.rpn, old as some are, so that a lattice means the same here as in elegant. */
    static final Map<String, Double> CONSTANTS = Map.ofEntries(
            entry("pi", Math.PI),
            entry("log_10", Math.log(10)),
            entry("HUGE", HUGE),
            entry("on_div_by_zero", HUGE),
            entry("c_mks", Constants.SPEED_OF_LIGHT),
            entry("c_cgs", 100 * Constants.SPEED_OF_LIGHT),
            entry("e_mks", 1.60217733e-19),
            entry("e_cgs", 4.80325e-10),
            entry("me_mks", 9.1093897e-31),
            entry("me_cgs", 9.1093897e-28),
            entry("mp_mks", 1.6726485e-27),
            entry("re_mks", 2.81794092e-15),
            entry("re_cgs", 2.81794092e-13),
            entry("kb_mks", 1.380658e-23),
            entry("kb_cgs", 1.380658e-16),
            entry("mev", 0.51099906),
            entry("hbar_mks", 1.0545887e-34),
            entry("hbar_MeVs", 6.582173e-22),
            entry("mu_o", 4e-7 * Math.PI),
            entry("eps_o", 1 / (4e-7 * Math.PI * Constants.SPEED_OF_LIGHT * Constants.SPEED_OF_LIGHT)),
            entry("Kas", 1.91655),
            entry("Kaq", 0.750499));

    static final Map<String, Consumer<RpnStack>> WORDS = new HashMap<>();

    static {
        Syntax.FUNCTIONS.forEach(RpnFunctions::unary);
        arithmetic();
        transcendental();
        relativity();
        lists();
        stack();
        logic();
    }

    private RpnFunctions() {}

    private static void arithmetic() {
        binary("+", Double::sum);
        binary("-", (a, b) -> a - b);
        binary("*", (a, b) -> a * b);
        binary("mult", (a, b) -> a * b);
        binary("/", (a, b) -> a / b);
        binary("safe_div", (a, b) -> b == 0 ? HUGE : a / b);
        binary("fmod", (a, b) -> a % b);
        binary("mod", (a, b) -> {
            double rest = a - b * whole(a / b);
            return rest < 0 ? rest + b : rest;
        });
        binary("pow", Math::pow);
        binary("hypot", Math::hypot);
        binary("max2", Math::max);
        binary("min2", Math::min);
        unary("chs", a -> -a);
        unary("rec", a -> 1 / a);
        unary("sqr", a -> a * a);
        unary("int", RpnFunctions::whole);
        unary("round", a -> whole(a + Math.copySign(0.5, a)));
        unary("sign", a -> a < 0 ? -1 : 1);
        unary("stepfn", a -> (1 + Math.signum(a)) / 2);
        unary(
                "fact",
                a -> IntStream.rangeClosed(2, (int) Math.min(200, a + 0.5))
                        .asDoubleStream()
                        .reduce(1, (product, factor) -> product * factor));
        function("dist2", 4, v -> Math.hypot(v[2] - v[0], v[3] - v[1]));
        function("interp", 5, v -> v[3] + (v[0] - v[1]) * (v[4] - v[3]) / (v[2] - v[1]));
    }

    private static void transcendental() {
        unary("ln", Math::log);
        unary("log", Math::log10);
        unary("10x", a -> Math.pow(10, a));
        unary("dtor", Math::toRadians);
        unary("rtod", Math::toDegrees);
        Map.<String, DoubleUnaryOperator>of("dsin", Math::sin, "dcos", Math::cos, "dtan", Math::tan)
                .forEach((name, function) -> unary(name, function.compose(Math::toRadians)));
        Map.<String, DoubleUnaryOperator>of("dasin", Math::asin, "dacos", Math::acos, "datan", Math::atan)
                .forEach((name, function) -> unary(name, function.andThen(Math::toDegrees)));
        binary("atan2", (x, y) -> Math.atan2(y, x));
        unary("asinh", a -> Math.log(a + Math.hypot(a, 1)));
        unary("acosh", a -> Math.log(a + Math.sqrt(a * a - 1)));
        unary("atanh", a -> Math.log((1 + a) / (1 - a)) / 2);
        unary("knee", a -> 0.5 + Math.atan(a) / Math.PI);
        binary("Tn", (x, n) -> Math.cos(n * Math.acos(x)));
    }

    /** Each is named result.argument, where p is βγ. */
    private static void relativity() {
        unary("beta.p", p -> p / Math.hypot(1, p));
        unary("gamma.p", p -> Math.hypot(1, p));
        unary("gamma.beta", beta -> 1 / Math.sqrt(1 - beta * beta));
        unary("p.beta", beta -> beta / Math.sqrt(1 - beta * beta));
        unary("p.gamma", gamma -> Math.sqrt(gamma * gamma - 1));
    }

    private static void lists() {
        list("sumn", v -> Arrays.stream(v).sum());
        list("maxn", v -> Arrays.stream(v).max().orElse(Double.NaN));
        list("minn", v -> Arrays.stream(v).min().orElse(Double.NaN));
        list("mean", v -> Arrays.stream(v).average().orElse(Double.NaN));
        list("rms", v -> Math.sqrt(Arrays.stream(v).map(a -> a * a).average().orElse(Double.NaN)));
    }

    private static void stack() {
        WORDS.put("pop", RpnStack::pop);
        WORDS.put("popn", stack -> stack.pop((int) stack.pop()));
        WORDS.put("cle", stack -> stack.pop(stack.size()));
        WORDS.put("clr", stack -> stack.pop(stack.size()));
        WORDS.put("stlv", stack -> stack.push(stack.size()));
        WORDS.put("rup", RpnStack::rollUp);
        WORDS.put("rdn", RpnStack::rollDown);
        WORDS.put("=", stack -> stack.push(stack.peek(0)));
        WORDS.put("swap", stack -> {
            double[] pair = stack.pop(2);
            stack.push(pair[1]);
            stack.push(pair[0]);
        });
        WORDS.put("over", stack -> stack.push(stack.peek(1)));
        WORDS.put("ddup", stack -> {
            stack.push(stack.peek(1));
            stack.push(stack.peek(1));
        });
    }

    /** A comparison leaves its two numbers on the stack. */
    private static void logic() {
        WORDS.put("<", stack -> stack.pushTruth(stack.peek(1) < stack.peek(0)));
        WORDS.put(">", stack -> stack.pushTruth(stack.peek(1) > stack.peek(0)));
        WORDS.put("==", stack -> stack.pushTruth(stack.peek(1) == stack.peek(0)));
        WORDS.put("!", stack -> stack.pushTruth(!stack.popTruth()));
        WORDS.put("&&", stack -> stack.pushTruth(Boolean.logicalAnd(stack.popTruth(), stack.popTruth())));
        WORDS.put("||", stack -> stack.pushTruth(Boolean.logicalOr(stack.popTruth(), stack.popTruth())));
    }

    /** Rounds towards zero. */
    private static double whole(double value) {
        return value < 0 ? Math.ceil(value) : Math.floor(value);
    }

    private static void unary(String name, DoubleUnaryOperator function) {
        function(name, 1, v -> function.applyAsDouble(v[0]));
    }

    private static void binary(String name, DoubleBinaryOperator function) {
        function(name, 2, v -> function.applyAsDouble(v[0], v[1]));
    }

    private static void function(String name, int arguments, ToDoubleFunction<double[]> function) {
        WORDS.put(name, stack -> stack.push(function.applyAsDouble(stack.pop(arguments))));
    }

    /** The top of the stack says how many values there are. */
    private static void list(String name, ToDoubleFunction<double[]> function) {
        WORDS.put(name, stack -> stack.push(function.applyAsDouble(stack.pop((int) stack.pop()))));
    }
}
