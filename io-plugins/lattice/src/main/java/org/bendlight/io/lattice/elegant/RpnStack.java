package org.bendlight.io.lattice.elegant;

import java.util.ArrayDeque;
import java.util.Deque;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;

/** The two stacks of {@link Rpn}: one of numbers, and one of the answers to comparisons. */
final class RpnStack {
    /** What is wrong with an expression, as a phrase that follows it. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final String remedy;

        Failure(String phrase, String remedy) {
            super(phrase, null, false, false);
            this.remedy = remedy;
        }

        BadInputException at(String place, String expression) {
            return TextFile.fault(place, TextFile.quote(expression.strip()) + " " + getMessage() + ".", remedy);
        }
    }

    /** Every stored value stays on the stack, so the oldest are dropped beyond this depth. */
    private static final int DEEPEST = 5000;

    private final Deque<Double> numbers = new ArrayDeque<>();
    private final Deque<Boolean> truths = new ArrayDeque<>();

    void push(double value) {
        if (!Double.isFinite(value)) {
            throw new Failure("gives no finite number", "Look for a division by zero, or an argument out of range.");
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
            throw new Failure("lacks a comparison", "Compare first, as in \"a b < ? pop : swap pop $\".");
        }
        return truths.pop();
    }

    private void require(int count) {
        if (count < 0 || numbers.size() < count) {
            throw new Failure("lacks a number", "Write it in reverse Polish notation, as in \"2 3 *\".");
        }
    }
}
