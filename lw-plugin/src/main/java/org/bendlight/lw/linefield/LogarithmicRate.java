package org.bendlight.lw.linefield;

import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;

/** How fast the logarithm of a quantity changes along the beamline, from its last two values. */
public final class LogarithmicRate implements Resumable {
    private double lastS = Double.NaN;
    private double lastValue;

    /** The distance over which it changes by a share at that pace; infinite at first. */
    public double distance(double share, double s, double value) {
        double pace = s > lastS && value > 0 && lastValue > 0 ? Math.abs(Math.log(value / lastValue)) / (s - lastS) : 0;
        lastS = s;
        lastValue = value;
        return share / pace;
    }

    @Override
    public void transfer(Archive archive) {
        lastS = archive.number(lastS);
        lastValue = archive.number(lastValue);
    }
}
