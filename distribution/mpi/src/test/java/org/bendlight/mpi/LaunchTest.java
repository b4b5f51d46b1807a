package org.bendlight.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.MachineShare;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is made of the environments that launchers set. */
class LaunchTest {
    private static Launch launch(String variables) {
        return new Launch(Stream.of(variables.split(" "))
                .map(variable -> variable.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    @ParameterizedTest
    @ValueSource(strings = {"PMIX_RANK=0", "PMIX_RANK=3", "PMI_RANK=1", "PMI_SIZE=2", "SLURM_STEP_NUM_TASKS=4"})
    void processesThatMightEachDoTheWholeRunAreRefused(String variables) {
        String message = assertThrows(
                        RunFailedException.class, () -> launch(variables).join())
                .getMessage();
        assertTrue(message.contains("whole run") && message.contains("--no-mpi"), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SLURM_NTASKS=8",
                "PMIX_RANK=0 SLURM_STEP_NUM_TASKS=1",
                "PMIX_RANK=0 OMPI_COMM_WORLD_SIZE=1 SLURM_STEP_NUM_TASKS=4"
            })
    void singleProcessNeedsNoMpi(String variables) {
        assertEquals(Optional.empty(), launch(variables).join());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "HOME=/ | 0 | 1 | 16",
                "OMPI_COMM_WORLD_LOCAL_SIZE=4 OMPI_COMM_WORLD_LOCAL_RANK=3 SLURM_STEP_TASKS_PER_NODE=1 SLURM_LOCALID=0 | 3 | 4 | 4",
                "SLURM_STEP_NUM_TASKS=98 SLURM_STEP_TASKS_PER_NODE=3(x30),8 SLURM_LOCALID=2 | 2 | 8 | 2",
                "SLURM_STEP_NUM_TASKS=2 SLURM_STEP_TASKS_PER_NODE=2 SLURM_LOCALID=1 SLURM_CPUS_PER_TASK=16 | 1 | 2 | 16"
            })
    void processesOnAMachineShareIt(String variables, int index, int count, int coresOfSixteen) {
        assertEquals(new MachineShare(index, count), launch(variables).share());
        assertEquals(coresOfSixteen, launch(variables).cores(16, 16));
    }

    /** Four ranks on two sockets of 16 cores. Only Open MPI 4 says that it has bound them. */
    @ParameterizedTest
    @CsvSource({"16, 8", "32, 8", "4, 4", "1, 1"})
    void boundRankTakesItsShareOfTheNodeAtMost(int boundTo, int cores) {
        for (String version : List.of("", " OMPI_MCA_orte_bound_at_launch=1")) {
            assertEquals(cores, launch("OMPI_COMM_WORLD_LOCAL_SIZE=4" + version).cores(boundTo, 32));
        }
    }

    @Test
    void nodeHasTheCoresOfTheLauncherUnlessThereIsAQuota(@TempDir Path proc) throws IOException {
        List<String> masks = List.of("00,0000ffff", "00,0000ffff", "ff,ffffffff", "ffffffff,ffffffff");
        for (int process = 0; process < masks.size(); process++) {
            Path folder = Files.createDirectory(proc.resolve(String.valueOf(process)));
            Files.writeString(folder.resolve("status"), "Name:\tsh\nCpus_allowed:\t" + masks.get(process) + "\n");
            Files.writeString(folder.resolve("environ"), process < 2 ? "A=1\0OMPI_COMM_WORLD_LOCAL_SIZE=4\0" : "A=1\0");
        }
        List<Long> rankScriptLauncherShell = List.of(0L, 1L, 2L, 3L);
        assertEquals(40, new LauncherCores(proc).count(16, rankScriptLauncherShell));
        assertEquals(6, new LauncherCores(proc).count(6, rankScriptLauncherShell));
        assertEquals(16, new LauncherCores(proc.resolve("absent")).count(16, rankScriptLauncherShell));
    }
}
