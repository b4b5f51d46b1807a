package org.bendlight.opencl;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.parallel.Backend;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.MachineShare;
import org.bendlight.api.settings.Key;

/** Chooses among the OpenCL devices of all platforms. */
record OpenCl(Settings settings) implements Backend {
    static final String WAY_OUT = "or use --backend cpu.";

    record Settings(
            @Key(
                    value =
                            "its number in 'bendlight devices'; by default a GPU before others, and the processes on a machine take them in turn",
                    min = 0)
            Optional<Integer> device) {}

    @Override
    public Optional<Device> open(MachineShare share) {
        return Optional.of(new ClDevice(choose(DeviceInfo.all(), settings.device(), share)));
    }

    /** A device that the case names is taken to be this process's own. */
    static DeviceInfo choose(List<DeviceInfo> all, Optional<Integer> number, MachineShare share) {
        if (all.isEmpty()) {
            throw BadInputException.atKey(
                    "",
                    "There is no OpenCL device.",
                    "Install the driver of a GPU, or Debian's pocl-opencl-icd , " + WAY_OUT);
        }
        if (number.orElse(0) >= all.size()) {
            throw BadInputException.atKey(
                    "device",
                    "There are only " + all.size() + " OpenCL devices, counted from 0.",
                    "'bendlight devices' lists them.");
        }
        DeviceInfo chosen = number.map(all::get).orElseGet(() -> dealt(all, share));
        chosen.lack().ifPresent(lack -> {
            throw BadInputException.atKey(
                    "",
                    "The device '" + chosen.name() + "' lacks " + lack + ".",
                    "Choose another from 'bendlight devices' with --set backend.device=N, " + WAY_OUT);
        });
        return chosen;
    }

    /** The processes take the best devices in turn, and those that get the same one divide its memory. */
    private static DeviceInfo dealt(List<DeviceInfo> all, MachineShare share) {
        Comparator<DeviceInfo> order = Comparator.comparing(
                        (DeviceInfo found) -> found.lack().isPresent())
                .thenComparing(found -> !found.gpu());
        DeviceInfo first = Collections.min(all, order);
        List<DeviceInfo> best =
                all.stream().filter(found -> order.compare(found, first) == 0).toList();
        int turn = share.index() % best.size();
        return best.get(turn).sharedBy((share.count() - turn + best.size() - 1) / best.size());
    }

    @Override
    public List<String> devices() {
        List<DeviceInfo> all;
        try {
            all = DeviceInfo.all();
        } catch (BadInputException fault) {
            return List.of("none. " + fault.problem() + " " + fault.remedy());
        }
        return all.isEmpty()
                ? List.of("none; a driver is needed")
                : IntStream.range(0, all.size())
                        .mapToObj(n -> n + ": " + all.get(n).describe())
                        .toList();
    }
}
