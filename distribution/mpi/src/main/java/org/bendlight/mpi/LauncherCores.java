package org.bendlight.mpi;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the cores that the ranks of a node have among them. A rank that is bound to a socket sees only that, but the launcher which
 * bound it has them all. Linux shows the cores of each process under {@code /proc}.
 */
record LauncherCores(Path proc) {
    private static final Pattern MASK = Pattern.compile("(?m)^Cpus_allowed:\\s*([0-9a-f,]+)$");

    /** What the launcher gives each rank, and so also a script that stands between the two. */
    private static final Pattern RANK = Pattern.compile("(^|\0)(OMPI_COMM_WORLD_LOCAL_SIZE|MPI_LOCALNRANKS)=");

    /** Those of the node. Java counts fewer {@code available} than this process may run on only under a quota, which all ranks share. */
    int count(int available) {
        return count(
                available,
                Stream.iterate(
                                ProcessHandle.current(),
                                Objects::nonNull,
                                process -> process.parent().orElse(null))
                        .map(ProcessHandle::pid)
                        .toList());
    }

    /** The same for a process that is followed by its ancestors. */
    int count(int available, List<Long> processes) {
        return available < cores(processes.get(0)).orElse(0)
                ? available
                : processes.stream()
                        .filter(process ->
                                !RANK.matcher(text(process, "environ")).find())
                        .findFirst()
                        .flatMap(this::cores)
                        .orElse(available);
    }

    private Optional<Integer> cores(long process) {
        return MASK.matcher(text(process, "status"))
                .results()
                .map(mask -> new BigInteger(mask.group(1).replace(",", ""), 16).bitCount())
                .findFirst();
    }

    /** Empty on other systems, and where the process is another user's. */
    private String text(long process, String name) {
        try {
            return Files.readString(proc.resolve(process + "/" + name), StandardCharsets.ISO_8859_1);
        } catch (IOException hidden) {
            return "";
        }
    }
}
