package org.bendlight.opencl;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bendlight.api.BadInputException;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Queue;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_program;

/** A context on one device, with the programs that have been compiled for it. */
final class ClDevice implements Device {
    private static final String PREAMBLE =
            "#pragma OPENCL EXTENSION cl_khr_fp64 : enable\n#pragma OPENCL EXTENSION cl_khr_int64_base_atomics : enable\n";

    final DeviceInfo found;
    final cl_context context;
    final Set<ClQueue> queues = ConcurrentHashMap.newKeySet();
    private final Map<String, cl_program> programs = new ConcurrentHashMap<>();

    ClDevice(DeviceInfo found) {
        this.found = found;
        try {
            context = CL.clCreateContext(null, 1, new cl_device_id[] {found.id()}, null, null, null);
        } catch (CLException e) {
            throw BadInputException.atKey(
                    "",
                    "The device '" + found.name() + "' cannot be opened: " + e.getMessage() + ".",
                    "It may be in use. Choose another, or use --backend cpu.");
        }
    }

    @Override
    public String name() {
        return found.name();
    }

    @Override
    public double memory() {
        return (double) found.bytes();
    }

    @Override
    public Queue queue() {
        ClQueue queue = new ClQueue(this);
        queues.add(queue);
        return queue;
    }

    cl_program program(String source) {
        return programs.computeIfAbsent(source, text -> {
            cl_program program = CL.clCreateProgramWithSource(context, 1, new String[] {PREAMBLE + text}, null, null);
            CL.clBuildProgram(program, 0, null, "-cl-std=CL1.2 -w", null, null);
            return program;
        });
    }

    @Override
    public void close() {
        List.copyOf(queues).forEach(ClQueue::close);
        programs.values().forEach(CL::clReleaseProgram);
        CL.clReleaseContext(context);
    }
}
