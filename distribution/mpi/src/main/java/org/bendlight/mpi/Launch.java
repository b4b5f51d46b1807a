package org.bendlight.mpi;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.MachineShare;
import org.bendlight.api.parallel.Ranks;

/** How this process was started, from what mpirun, srun and other launchers put into its environment. */
public record Launch(Map<String, String> environment) {
    private static final String OPEN_MPI_SIZE = "OMPI_COMM_WORLD_SIZE";
    private static final String SLURM_SIZE = "SLURM_STEP_NUM_TASKS";
    private static final String PMIX_RANK = "PMIX_RANK";

    /** The counts in Slurm's list of tasks on each node, such as 4(x2),3. */
    private static final Pattern TASKS = Pattern.compile("(?:^|,)(\\d{1,9})");

    private static final String WAYS_OUT =
            "\n  Use Open MPI's mpirun, or srun --mpi=pmix. To let each process run a case of its own, add --no-mpi.";

    public static Launch current() {
        return new Launch(System.getenv());
    }

    private OptionalInt number(String... names) {
        return Stream.of(names)
                .map(name -> environment.getOrDefault(name, ""))
                .filter(text -> text.matches("\\d{1,9}"))
                .mapToInt(Integer::parseInt)
                .findFirst();
    }

    private OptionalInt size() {
        return number(OPEN_MPI_SIZE, "PMI_SIZE", "MV2_COMM_WORLD_SIZE", SLURM_SIZE);
    }

    /** False also if a launcher has numbered this process without saying how many there are. */
    public boolean isAlone() {
        return size().isPresent()
                ? size().getAsInt() <= 1
                : number(PMIX_RANK, "PMI_RANK", "OMPI_COMM_WORLD_RANK").isEmpty();
    }

    /**
     * Joins the other ranks, if there are any.
     *
     * @throws RunFailedException if each process might do the whole run, or the library is missing
     */
    public Optional<OpenMpi> join() {
        if (isAlone()) {
            return Optional.empty();
        }
        int announced = size().orElseThrow(() -> new RunFailedException(
                "The launcher gave this process an MPI rank, as in PMIX_RANK, but not the number of ranks, so each might do the whole run."
                        + WAYS_OUT));
        if (number(OPEN_MPI_SIZE).isEmpty() && number(PMIX_RANK).isEmpty()) {
            throw new RunFailedException(
                    "These processes were not started for Open MPI, so each would do the whole run." + WAYS_OUT);
        }
        OpenMpi ranks = new OpenMpi();
        if (ranks.count() != announced) {
            ranks.finish();
            throw new RunFailedException("The launcher started " + announced + " ranks, but MPI has joined "
                    + ranks.count()
                    + ", so the run would be done more than once. The launcher and the library may be of"
                    + " different MPI installations." + WAYS_OUT);
        }
        return Optional.of(ranks);
    }

    /** As many ranks as were started, for planning a run without MPI. */
    public Ranks forPlanning() {
        return isAlone() ? Ranks.ALONE : new PlannedRanks(size().orElse(1));
    }

    /** Where Slurm's nodes have different numbers of tasks, the largest counts. The launcher divides the memory by the same rule. */
    public MachineShare share() {
        int count = number("OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS")
                .orElseGet(() -> TASKS.matcher(environment.getOrDefault("SLURM_STEP_TASKS_PER_NODE", ""))
                        .results()
                        .mapToInt(tasks -> Integer.parseInt(tasks.group(1)))
                        .max()
                        .orElse(1));
        int index = number("OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "SLURM_LOCALID")
                .orElse(0);
        return count > 1 ? new MachineShare(index % count, count) : MachineShare.WHOLE;
    }

    /** This process's share of the cores. */
    public int cores() {
        int available = Runtime.getRuntime().availableProcessors();
        return cores(available, share().count() > 1 ? new LauncherCores(Path.of("/proc")).count(available) : available);
    }

    /** The lesser of the cores that this process may run on, and its share of those that the node's ranks have among them. */
    int cores(int available, int onNode) {
        int count = share().count();
        boolean srun = count > 1
                && number(OPEN_MPI_SIZE).isEmpty()
                && number(SLURM_SIZE).isPresent();
        int cores = srun
                ? number("SLURM_CPUS_PER_TASK")
                        .orElse(number("SLURM_CPUS_ON_NODE").orElse(onNode) / count)
                : onNode / count;
        return Math.max(1, Math.min(available, cores));
    }
}
