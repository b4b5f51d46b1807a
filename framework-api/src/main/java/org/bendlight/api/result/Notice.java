package org.bendlight.api.result;

/** A message to the user. A warning says that the results may mislead; a plain notice only informs. */
public record Notice(boolean warning, String message) {
    @Override
    public String toString() {
        return (warning ? "warning: " : "notice: ") + message;
    }
}
