package org.bendlight.api;

/** A run cannot go on, for a reason that the message explains to the user. The exit code is 1. */
public final class RunFailedException extends RuntimeException {
    public RunFailedException(String message) {
        super(message);
    }

    public RunFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
