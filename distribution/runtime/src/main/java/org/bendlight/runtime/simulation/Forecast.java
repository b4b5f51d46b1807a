package org.bendlight.runtime.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.runtime.resources.Resources;

/**
 * How long a run is going to take.
 *
 * @param seconds NaN if the solver does not say
 */
record Forecast(double seconds) {
    /** For starting Java, reading the case and writing the report. */
    private static final double START = 1.5;

    /** Code runs slowly until it is compiled, which doubles the first few seconds. */
    private static final double COMPILING = 3;

    /** For opening a device, and loading kernels that its driver has compiled before. */
    private static final double OPENING = 1.5;

    /** The share of the work that threads and ranks cannot divide. */
    private static final double SERIAL = 0.03;

    private static final double HOUR = 3600;
    private static final double DAY = 24 * HOUR;

    /** From the work for one core. More threads than cores gain nothing. */
    static Forecast of(double work, Resources resources) {
        double cores =
                (double) Math.min(resources.threads(), Runtime.getRuntime().availableProcessors())
                        * resources.ranks().count();
        double running = work * (SERIAL + (1 - SERIAL) / Math.pow(cores, 0.8));
        return new Forecast(START + running + Math.min(COMPILING, 2 * running));
    }

    /** For a run on a device. The ranks share the work, and each is taken to have a device like this one. */
    static Forecast of(DeviceLoad load, DeviceSpeed speed, Resources resources) {

        double onDevice = speed.seconds(load.sideBySide(1.0 / resources.ranks().count()));
        return new Forecast(of(load.hostWork(), resources).seconds + OPENING + onDevice);
    }

    boolean isLong() {
        return seconds > DAY;
    }

    String describe() {
        if (Double.isNaN(seconds)) {
            return "not forecast by this solver";
        }
        return "about "
                + (seconds < 120
                        ? rounded(seconds, "s")
                        : seconds < 2 * HOUR
                                ? rounded(seconds / 60, "min")
                                : seconds < 2 * DAY ? rounded(seconds / HOUR, "h") : rounded(seconds / DAY, "days"));
    }

    private static String rounded(double value, String unit) {
        return new BigDecimal(Math.min(1e15, value), new MathContext(value > 3 && value < 10 ? 1 : 2)).toPlainString()
                + " " + unit;
    }

    void warnIfLong(RunContext context) {
        if (isLong()) {
            context.warn(
                    "This run is forecast to take " + describe()
                            + ". Check the units of its sizes, or try a coarser resolution, fewer particles or a looser tolerance first.");
        }
    }
}
