package org.bendlight.io.lattice.elegant;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiFunction;
import org.bendlight.api.BadInputException;

/** The two stacks of {@link Rpn}: one of numbers, and one of the answers to comparisons. */
final class RpnStack {

    /** Every stored value stays on the stack, so the oldest are dropped beyond this depth. */
    private static final int DEEPEST = 5000;

    private final Deque<Double> numbers = new ArrayDeque<>();
    private final Deque<Boolean> truths = new ArrayDeque<>();

    /** Makes the fault of the present expression from a phrase that follows it, and a remedy. */
    private final BiFunction<String, String, BadInputException> fault;

    RpnStack(BiFunction<String, String, BadInputException> fault) {
        this.fault = fault;
    }

    void push(double value) {
        if (!Double.isFinite(value)) {
            throw fault.apply("gives no finite number", "Look for a division by zero, or an argument out of range.");
        }
        numbers.push(value);
        if (numbers.size() > DEEPEST) {
            numbers.removeLast();
        }
    }

    double pop() {
        require(1);
        return numbers.pop();
    }

    /** The top values, in the order in which they were pushed. */
    double[] pop(int count) {
        require(count);
        double[] values = new double[count];
        for (int i = count - 1; i >= 0; i--) {
            values[i] = numbers.pop();
        }
        return values;
    }

    /** The value this far below the top. */
    double peek(int below) {
        require(below + 1);
        return numbers.stream().skip(below).findFirst().orElseThrow();
    }

    /** Moves the top to the bottom. */
    void rollUp() {
        numbers.addLast(pop());
    }

    void rollDown() {
        require(1);
        numbers.push(numbers.removeLast());
    }

    int size() {
        return numbers.size();
    }

    void pushTruth(boolean truth) {
        truths.push(truth);
    }

    boolean popTruth() {
        if (truths.isEmpty()) {
            throw fault.apply("lacks a comparison", "Compare first, as in \"a b < ? pop : swap pop $\".");
        }
        return truths.pop();
    }

    private void require(int count) {
        if (count < 0 || numbers.size() < count) {
            throw fault.apply("lacks a number", "Write it in reverse Polish notation, as in \"2 3 *\".");
        }
    }
}
