package org.bendlight.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.parallel.MachineShare;
import org.jocl.cl_device_id;
import org.junit.jupiter.api.Test;

/** The choice among devices that this machine does not have. */
class ChoiceTest {
    private static final String ALL = "cl_khr_fp64 cl_khr_int64_base_atomics";
    private static final DeviceInfo SINGLE = device("single", true, "");

    private static DeviceInfo device(String name, boolean gpu, String extensions) {
        return new DeviceInfo(new cl_device_id(), name, gpu, extensions, 1 << 30, 1 << 28, 1024);
    }

    @Test
    void gpuWithDoublesComesFirst() {
        List<DeviceInfo> all = List.of(SINGLE, device("processor", false, ALL), device("card", true, ALL));
        assertEquals(
                "card", OpenCl.choose(all, Optional.empty(), MachineShare.WHOLE).name());
        assertEquals(
                "processor",
                OpenCl.choose(all, Optional.of(1), MachineShare.WHOLE).name());
    }

    @Test
    void processesOnAMachineTakeTheGpusInTurnAndDivideTheirMemory() {
        List<DeviceInfo> all =
                List.of(device("processor", false, ALL), device("a", true, ALL), SINGLE, device("b", true, ALL));
        assertEquals(
                List.of("a, 512", "b, 1024", "a, 512"),
                IntStream.range(0, 3)
                        .mapToObj(index -> OpenCl.choose(all, Optional.empty(), new MachineShare(index, 3)))
                        .map(found -> found.name() + ", " + (found.bytes() >> 20))
                        .toList());
    }

    @Test
    void refusalsNameTheLackAndTheWayOut() {
        assertTrue(assertThrows(
                        BadInputException.class,
                        () -> OpenCl.choose(List.of(SINGLE), Optional.empty(), MachineShare.WHOLE))
                .getMessage()
                .matches(".*'single' lacks.*fp64.*--backend cpu.*"));
        assertTrue(assertThrows(
                        BadInputException.class,
                        () -> OpenCl.choose(List.of(SINGLE), Optional.of(1), MachineShare.WHOLE))
                .getMessage()
                .contains("bendlight devices"));
    }
}
