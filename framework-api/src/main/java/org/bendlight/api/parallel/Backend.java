package org.bendlight.api.parallel;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;

/** Where the steps of a solver run. The key {@code backend} of a case names one. */
public interface Backend {
    /**
     * The device to run on; empty for the processor. Several processes on one machine should spread over its devices.
     *
     * @throws BadInputException if there is none that serves
     */
    Optional<Device> open(MachineShare share);

    /** One line for each device that it finds, or one that says why there is none. Its class is built with the default settings for this. */
    List<String> devices();
}
