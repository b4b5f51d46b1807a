package org.bendlight.api.parallel;

/**
 * What some work asks of a {@link Device}, for the forecast of its time. Each count should be right within a factor of three.
 *
 * @param launches of kernels
 * @param bytes that the kernels load from the device's memory and store there
 * @param operations the kernels' arithmetic, counted in multiply-adds of doubles that take as long
 * @param hostWork what is left to the processor, in seconds as {@link org.bendlight.api.Solver#work} has them
 */
public record DeviceLoad(double launches, double bytes, double operations, double hostWork) {
    public static final DeviceLoad NONE = new DeviceLoad(0, 0, 0, 0);

    /** Any sum with this is unknown too. */
    public static final DeviceLoad UNKNOWN = new DeviceLoad(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** So many launches, each for some items that cost these bytes and operations apiece. */
    public static DeviceLoad of(double launches, double items, double bytesEach, double operationsEach) {
        return new DeviceLoad(launches, launches * items * bytesEach, launches * items * operationsEach, 0);
    }

    public static DeviceLoad onHost(double work) {
        return new DeviceLoad(0, 0, 0, work);
    }

    /** This, and then another. */
    public DeviceLoad plus(DeviceLoad other) {
        return new DeviceLoad(
                launches + other.launches,
                bytes + other.bytes,
                operations + other.operations,
                hostWork + other.hostWork);
    }

    /** This and another in the same launches. */
    public DeviceLoad beside(DeviceLoad other) {
        return plus(other).inLaunches(Math.max(launches, other.launches));
    }

    /** This, so many times in a row. */
    public DeviceLoad times(double count) {
        return new DeviceLoad(count * launches, count * bytes, count * operations, count * hostWork);
    }

    /** So many of these in the same launches. */
    public DeviceLoad sideBySide(double count) {
        return times(count).inLaunches(launches);
    }

    private DeviceLoad inLaunches(double count) {
        return new DeviceLoad(count, bytes, operations, hostWork);
    }
}
