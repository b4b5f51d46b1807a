package org.bendlight.opencl;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.parallel.Device;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** A device as its driver describes it. */
record DeviceInfo(
        cl_device_id id,
        String name,
        boolean gpu,
        String extensions,
        long bytes,
        long largestBuffer,
        long largestGroup) {
    /** What the loader answers if no driver is installed. */
    private static final int NO_PLATFORM = -1001;

    /**
     * None if there is no driver.
     *
     * @throws BadInputException if OpenCL cannot be loaded or asked
     */
    static List<DeviceInfo> all() {
        // JOCL unpacks its library into the temporary folder, and would else load any file of that name, even one that
        // was cut short.
        System.getProperties().putIfAbsent("uniqueLibraryNames", "true");
        try {
            CL.setExceptionsEnabled(true);
            int[] count = new int[1];
            CL.clGetPlatformIDs(0, null, count);
            cl_platform_id[] platforms = new cl_platform_id[count[0]];
            CL.clGetPlatformIDs(platforms.length, platforms, null);
            return Stream.of(platforms).flatMap(DeviceInfo::of).toList();
        } catch (CLException failure) {
            if (failure.getStatus() == NO_PLATFORM) {
                return List.of();
            }
            throw unusable("The driver answers " + failure.getMessage(), "Check the driver with clinfo");
        } catch (LinkageError failure) {
            throw unusable(
                    cause(failure),
                    "It needs the loader libOpenCL.so.1, of Debian's ocl-icd-libopencl1, and a temporary folder with room from which"
                            + " libraries may run. Name another with BENDLIGHT_JAVA_OPTS=-Djava.io.tmpdir=DIR");
        }
    }

    /** JOCL puts the stack traces of its attempts into the message. The last attempt is that with its own copy of the library. */
    private static String cause(LinkageError failure) {
        String message = String.valueOf(
                Objects.requireNonNullElse(failure.getCause(), failure).getMessage());
        return message.replaceFirst("(?s).*as a resource: *\\R", "")
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst("^(Exception )?[\\w.]+: ", "");
    }

    private static BadInputException unusable(String cause, String remedy) {
        return BadInputException.atKey("", "OpenCL cannot be loaded: " + cause + ".", remedy + ", " + OpenCl.WAY_OUT);
    }

    private static Stream<DeviceInfo> of(cl_platform_id platform) {
        int[] count = new int[1];
        try {
            CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count);
        } catch (CLException none) {
            return Stream.empty();
        }
        cl_device_id[] ids = new cl_device_id[count[0]];
        CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, ids.length, ids, null);
        return Stream.of(ids)
                .map(id -> new DeviceInfo(
                        id,
                        text(id, CL.CL_DEVICE_NAME),
                        (number(id, CL.CL_DEVICE_TYPE) & CL.CL_DEVICE_TYPE_GPU) != 0,
                        text(id, CL.CL_DEVICE_EXTENSIONS),
                        number(id, CL.CL_DEVICE_GLOBAL_MEM_SIZE),
                        number(id, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                        number(id, CL.CL_DEVICE_MAX_WORK_GROUP_SIZE)));
    }

    private static String text(cl_device_id id, int what) {
        long[] size = new long[1];
        CL.clGetDeviceInfo(id, what, 0, null, size);
        byte[] bytes = new byte[(int) size[0]];
        CL.clGetDeviceInfo(id, what, bytes.length, Pointer.to(bytes), null);
        return new String(bytes, StandardCharsets.UTF_8).replace('\0', ' ').strip();
    }

    private static long number(cl_device_id id, int what) {
        long[] value = new long[1];
        CL.clGetDeviceInfo(id, what, Long.BYTES, Pointer.to(value), null);
        return value[0];
    }

    /** With the memory that each of so many processes gets. */
    DeviceInfo sharedBy(int processes) {
        return new DeviceInfo(id, name, gpu, extensions, bytes / Math.max(1, processes), largestBuffer, largestGroup);
    }

    /** What keeps Bendlight from using it. */
    Optional<String> lack() {
        return Optional.of(
                        !extensions.contains("cl_khr_fp64")
                                ? "double precision (fp64)"
                                : !extensions.contains("cl_khr_int64_base_atomics")
                                        ? "64-bit atomics"
                                        : largestGroup < Device.GROUP ? "work groups of " + Device.GROUP : "")
                .filter(lack -> !lack.isEmpty());
    }

    String describe() {
        return name + (gpu ? ", a GPU, " : ", ") + (bytes >> 20) + " MiB, "
                + lack().map(lack -> "unusable without " + lack).orElse("fp64");
    }
}
