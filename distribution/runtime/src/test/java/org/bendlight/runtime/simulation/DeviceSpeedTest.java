package org.bendlight.runtime.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.DeviceLoad;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The probe on model devices, whose clock advances by what each kernel would take. */
class DeviceSpeedTest {
    private double seconds;

    private static <T> T model(Class<T> type, InvocationHandler behaviour) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, behaviour));
    }

    private Device device(DeviceSpeed speed) {
        Device.Queue queue = model(Device.Queue.class, (proxy, method, call) -> {
            if (method.getName().equals("run")) {
                Object[] arguments = (Object[]) call[4];
                double count = (Integer) arguments[0];
                seconds += speed.launch()
                        + 16 * count / speed.bandwidth()
                        + 4 * count * (Integer) arguments[1] / speed.arithmetic();
            }
            return method.getName().equals("doubles") ? new Device.Buffer() {} : null;
        });
        return model(Device.class, (proxy, method, call) -> method.getName().equals("queue") ? queue : 8e9);
    }

    /** A large GPU, one that is slow in double precision, and a processor. */
    @ParameterizedTest
    @CsvSource({"5e-6, 3e12, 1.7e13", "8e-6, 3e11, 1e11", "2e-5, 2e10, 8e9"})
    void probeFindsEachRateToATenthWithinASecond(double launch, double bandwidth, double arithmetic) {
        DeviceSpeed found =
                DeviceSpeed.of(device(new DeviceSpeed(launch, bandwidth, arithmetic)), () -> Math.round(1e9 * seconds));
        assertEquals(1, found.seconds(new DeviceLoad(1 / launch, 0, 0, 0)), 0.1);
        assertEquals(1, found.seconds(new DeviceLoad(0, bandwidth, 0, 0)), 0.1);
        assertEquals(1, found.seconds(new DeviceLoad(0, 0, arithmetic, 0)), 0.1);
        assertEquals(0, seconds, 1);
    }
}
