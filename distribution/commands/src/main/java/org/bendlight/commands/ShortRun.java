package org.bendlight.commands;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;

/**
 * Keeps Java's optimising compiler to the hot loops in a run of some seconds. It would otherwise take as long as the run itself, for code
 * that is over before it gains. The launcher names a file of compiler directives that says what to leave to the quick compiler.
 */
public final class ShortRun {
    /** In seconds on one core, for this rank. Beyond this, optimising everything pays. */
    private static final double MOST_WORK = 15;

    private ShortRun() {}

    /** Takes effect for the rest of the process. A Java without this command runs as it would have. */
    public static void expect(double work) {
        String directives = System.getProperty("bendlight.short-run");
        if (directives == null || !(work < MOST_WORK)) {
            return;
        }
        try {
            // The public way to this command builds a whole MBean server first, which takes a tenth of a second.
            Class.forName("com.sun.management.internal.PlatformMBeanProviderImpl");
            Class<?> type = Class.forName("com.sun.management.internal.DiagnosticCommandImpl");
            Method instance = type.getDeclaredMethod("getDiagnosticCommandMBean");
            Method execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
            AccessibleObject.setAccessible(new Method[] {instance, execute}, true);
            execute.invoke(instance.invoke(null), "Compiler.directives_add \"" + directives + '"');
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unknown) {
            // Only the speed depends on it.
        }
    }
}
