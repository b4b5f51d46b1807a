package org.bendlight.runtime.messages;

/** Bad input, described in full for the user: where it is, what is wrong and what would be right. */
public final class RefusedException extends IllegalArgumentException {
    public RefusedException(String where, String problem, String remedy) {
        // The message quotes user text, which must not steer the terminal.
        super(printable(where + ": " + problem) + "\n  " + printable(remedy));
    }

    private static String printable(String text) {
        String clean = text.replaceAll("\\p{Cc}", " ");
        return clean.length() > 1000
                ? clean.substring(0, 500) + " ... " + clean.substring(clean.length() - 400)
                : clean;
    }
}
