package org.bendlight.opencl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.Device;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** A command queue with its buffers and kernels. A failure of the driver ends the run with its message. */
final class ClQueue implements Device.Queue {
    /** The host waits after this many kernels, or a long run of steps would fill its memory with commands. */
    private static final int MOST_PENDING = 2000;

    private record Memory(cl_mem handle) implements Device.Buffer {}

    private record Named(String source, String kernel) {}

    private final ClDevice device;
    private final cl_command_queue queue;
    private final Set<Device.Buffer> buffers = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Named, cl_kernel> kernels = new HashMap<>();
    private int pending;

    /** Its successor needs OpenCL 2, which some GPUs lack. */
    @SuppressWarnings("deprecation")
    ClQueue(ClDevice device) {
        this.device = device;
        queue = guarded(() -> CL.clCreateCommandQueue(device.context, device.found.id(), 0, null));
    }

    private <T> T guarded(Supplier<T> call) {
        try {
            return call.get();
        } catch (CLException e) {
            throw new RunFailedException(
                    "The OpenCL device '" + device.name() + "' failed: " + e.getMessage()
                            + "\n  If it is out of memory, lower the resolution. Or use --backend cpu.",
                    e);
        }
    }

    private static cl_mem handle(Device.Buffer buffer) {
        return ((Memory) buffer).handle();
    }

    private Device.Buffer create(long bytes, @Nullable Pointer content) {
        if (bytes > device.found.largestBuffer()) {
            throw new RunFailedException("An array of " + (bytes >> 20) + " MiB is more than the device '"
                    + device.name() + "' allows.\n  Lower the resolution, or use --backend cpu.");
        }
        boolean filled = content != null && bytes > 0;
        Device.Buffer buffer = new Memory(guarded(() -> CL.clCreateBuffer(
                device.context,
                CL.CL_MEM_READ_WRITE | (filled ? CL.CL_MEM_COPY_HOST_PTR : 0),
                Math.max(Double.BYTES, bytes),
                filled ? content : null,
                null)));
        buffers.add(buffer);
        return buffer;
    }

    @Override
    public Device.Buffer doubles(long count) {
        Device.Buffer buffer = create(Double.BYTES * count, null);
        clear(buffer, 0, count);
        return buffer;
    }

    @Override
    public Device.Buffer copyOf(double[] values) {
        return create((long) Double.BYTES * values.length, Pointer.to(values));
    }

    @Override
    public Device.Buffer copyOf(int[] values) {
        return create((long) Integer.BYTES * values.length, Pointer.to(values));
    }

    /** The driver keeps it until the work that uses it is done. */
    @Override
    public void free(Device.Buffer buffer) {
        if (buffers.remove(buffer)) {
            CL.clReleaseMemObject(handle(buffer));
        }
    }

    /** A transfer pins the Java array and so holds up the collector. The kernels before it are therefore awaited first. */
    private void copy(boolean reading, Device.Buffer buffer, long at, int size, int count, Pointer values) {
        if (count > 0) {
            guarded(() -> CL.clFinish(queue));
            guarded(() -> reading
                    ? CL.clEnqueueReadBuffer(
                            queue, handle(buffer), true, size * at, (long) size * count, values, 0, null, null)
                    : CL.clEnqueueWriteBuffer(
                            queue, handle(buffer), true, size * at, (long) size * count, values, 0, null, null));
            pending = 0;
        }
    }

    @Override
    public void write(Device.Buffer buffer, long at, double[] values) {
        copy(false, buffer, at, Double.BYTES, values.length, Pointer.to(values));
    }

    @Override
    public void write(Device.Buffer buffer, long at, int[] values) {
        copy(false, buffer, at, Integer.BYTES, values.length, Pointer.to(values));
    }

    @Override
    public void read(Device.Buffer buffer, long at, double[] values) {
        copy(true, buffer, at, Double.BYTES, values.length, Pointer.to(values));
    }

    @Override
    public void read(Device.Buffer buffer, long at, int[] values) {
        copy(true, buffer, at, Integer.BYTES, values.length, Pointer.to(values));
    }

    @Override
    public void clear(Device.Buffer buffer, long at, long count) {
        if (count > 0) {
            guarded(() -> CL.clEnqueueFillBuffer(
                    queue,
                    handle(buffer),
                    Pointer.to(new double[1]),
                    Double.BYTES,
                    Double.BYTES * at,
                    Double.BYTES * count,
                    0,
                    null,
                    null));
        }
    }

    @Override
    public void run(String source, String name, long[] items, int group, Object... arguments) {
        if (Arrays.stream(items).anyMatch(count -> count <= 0)) {
            return;
        }
        List<Device.Buffer> lent = new ArrayList<>();
        guarded(() -> {
            cl_kernel kernel = kernels.computeIfAbsent(
                    new Named(source, name), key -> CL.clCreateKernel(device.program(source), name, null));
            for (int n = 0; n < arguments.length; n++) {
                Object argument = arguments[n] instanceof double[] values
                        ? copyOf(values)
                        : arguments[n] instanceof int[] values ? copyOf(values) : arguments[n];
                if (argument instanceof Device.Buffer buffer && !(arguments[n] instanceof Device.Buffer)) {
                    lent.add(buffer);
                }
                set(kernel, n, argument);
            }
            long[] global = items.clone();
            global[0] = (items[0] + group - 1) / group * group;
            CL.clEnqueueNDRangeKernel(
                    queue,
                    kernel,
                    items.length,
                    null,
                    global,
                    Arrays.copyOf(new long[] {group, 1, 1}, items.length),
                    0,
                    null,
                    null);
            pending = (pending + 1) % MOST_PENDING;
            return pending == 0 ? CL.clFinish(queue) : 0;
        });
        lent.forEach(this::free);
    }

    private static void set(cl_kernel kernel, int index, Object argument) {
        if (argument instanceof Integer value) {
            CL.clSetKernelArg(kernel, index, Sizeof.cl_int, Pointer.to(new int[] {value}));
        } else if (argument instanceof Double value) {
            CL.clSetKernelArg(kernel, index, Sizeof.cl_double, Pointer.to(new double[] {value}));
        } else if (argument instanceof Device.Struct struct) {
            int[] members = struct.members();
            CL.clSetKernelArg(kernel, index, (long) Sizeof.cl_int * members.length, Pointer.to(members));
        } else {
            CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, Pointer.to(handle((Device.Buffer) argument)));
        }
    }

    @Override
    public void close() {
        if (device.queues.remove(this)) {
            guarded(() -> CL.clFinish(queue));
            List.copyOf(buffers).forEach(this::free);
            kernels.values().forEach(CL::clReleaseKernel);
            CL.clReleaseCommandQueue(queue);
        }
    }
}
