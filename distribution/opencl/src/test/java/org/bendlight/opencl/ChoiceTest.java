package org.bendlight.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.jocl.cl_device_id;
import org.junit.jupiter.api.Test;

/** The choice among devices that this machine does not have. */
class ChoiceTest {
    private static final String ALL = "cl_khr_fp64 cl_khr_int64_base_atomics";
    private static final Found SINGLE = device("single", true, "");

    private static Found device(String name, boolean gpu, String extensions) {
        return new Found(new cl_device_id(), name, gpu, extensions, 1 << 30, 1 << 28, 1024);
    }

    @Test
    void gpuWithDoublesComesFirst() {
        List<Found> all = List.of(SINGLE, device("processor", false, ALL), device("card", true, ALL));
        assertEquals("card", OpenCl.choose(all, Optional.empty()).name());
        assertEquals("processor", OpenCl.choose(all, Optional.of(1)).name());
    }

    @Test
    void refusalsNameTheLackAndTheWayOut() {
        assertTrue(assertThrows(BadInputException.class, () -> OpenCl.choose(List.of(SINGLE), Optional.empty()))
                .getMessage()
                .matches(".*'single' lacks.*fp64.*--backend cpu.*"));
        assertTrue(assertThrows(BadInputException.class, () -> OpenCl.choose(List.of(SINGLE), Optional.of(1)))
                .getMessage()
                .contains("bendlight devices"));
    }
}
