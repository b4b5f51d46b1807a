package org.bendlight.api;

import org.jspecify.annotations.Nullable;

/** A run cannot go on, for a reason that the message explains to the user. The exit code is 1. */
public final class RunFailedException extends RuntimeException {
    private final boolean unstable;

    public RunFailedException(String message) {
        this(message, null, false);
    }

    public RunFailedException(String message, Throwable cause) {
        this(message, cause, false);
    }

    private RunFailedException(String message, @Nullable Throwable cause, boolean unstable) {
        super(message, cause);
        this.unstable = unstable;
    }

    /** The failure of a scheme whose fields blow up. */
    public static RunFailedException unstable(String message) {
        return new RunFailedException(message, null, true);
    }

    public boolean isUnstable() {
        return unstable;
    }
}
