package org.bendlight.mpi;

import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.RunFailedException;

/** How this process was started, from what the launchers of MPI put into its environment. */
public final class Launch {
    private Launch() {}

    private static int number(String... names) {
        return Stream.of(names)
                .map(System::getenv)
                .filter(text -> text != null && text.matches("\\d{1,9}"))
                .mapToInt(Integer::parseInt)
                .findFirst()
                .orElse(1);
    }

    /**
     * Joins the other ranks, if there are any.
     *
     * @throws RunFailedException if they were started by another MPI, or the library is missing
     */
    public static Optional<OpenMpi> join() {
        if (number("OMPI_COMM_WORLD_SIZE") > 1
                || (System.getenv("PMIX_RANK") != null && number("SLURM_STEP_NUM_TASKS") > 1)) {
            return Optional.of(new OpenMpi());
        }
        if (number("PMI_SIZE", "SLURM_STEP_NUM_TASKS") > 1 && System.getenv("OMPI_COMM_WORLD_SIZE") == null) {
            throw new RunFailedException(
                    "These processes were not started for Open MPI, so each would do the whole run.\n  Use Open MPI's mpirun, or srun --mpi=pmix.");
        }
        return Optional.empty();
    }

    /** This rank's share of the cores that it may use. A launcher that binds ranks to cores has made the shares already. */
    public static int cores() {
        int cores = Runtime.getRuntime().availableProcessors();
        return System.getenv("OMPI_MCA_orte_bound_at_launch") != null
                ? cores
                : Math.max(1, cores / number("OMPI_COMM_WORLD_LOCAL_SIZE"));
    }
}
