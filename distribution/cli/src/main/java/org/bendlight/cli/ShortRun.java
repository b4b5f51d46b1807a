package org.bendlight.cli;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/**
 * Keeps Java's optimising compiler to the hot loops in a run of a few seconds. It would otherwise take as long as the run itself, for code
 * that is over before it gains. The launcher names a file of compiler directives that says what to leave to the quick compiler.
 */
final class ShortRun {
    /** In seconds on one core. Beyond this, optimising everything pays. */
    private static final double MOST_WORK = 4;

    private ShortRun() {}

    /** Takes effect for the rest of the process. A Java without this command runs as it would have. */
    static void expect(double work) {
        String directives = System.getProperty("bendlight.short-run");
        if (directives == null || !(work < MOST_WORK)) {
            return;
        }
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerDirectivesAdd",
                            new Object[] {new String[] {'"' + directives + '"'}},
                            new String[] {String[].class.getName()});
        } catch (JMException | JMRuntimeException unknown) {
            // Only the speed depends on it.
        }
    }
}
