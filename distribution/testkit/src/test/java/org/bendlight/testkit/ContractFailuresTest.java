package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Plugin;
import org.bendlight.api.capability.BunchKeys;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.capability.StandardBunch;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Space;
import org.bendlight.api.result.Headline;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contracts find the mistakes that they are meant for. */
class ContractFailuresTest implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of("reversed", "A ramp with the wrong sign in its spectrum", BunchKeys.class, Reversed.class),
                Component.of("careless", "A diagnostic that breaks three rules", Careless.class));
    }

    static final class Reversed extends StandardBunch {
        @Inject
        Reversed(BunchKeys keys, Space space) {
            super(keys, new Conjugated(LineDensity.of(z -> z, 0, 1e-3, 5e-5)), space);
        }
    }

    record Conjugated(LineDensity right) implements LineDensity {
        @Override
        public double at(double z) {
            return right.at(z);
        }

        @Override
        public double slope(double z) {
            return right.slope(z);
        }

        @Override
        public Complex spectrum(double k) {
            return right.spectrum(-k);
        }

        @Override
        public double rms() {
            return right.rms();
        }

        @Override
        public double extent(double share) {
            return right.extent(share);
        }

        @Override
        public double bandwidth(double share) {
            return right.bandwidth(share);
        }
    }

    /** It moves the particles, forgets what it has seen at a checkpoint, and leaves the unit out of a name. */
    static final class Careless implements Diagnostic<ParticleHistory> {
        private double sum;

        @Override
        public Class<ParticleHistory> needs() {
            return ParticleHistory.class;
        }

        @Override
        public Measurement attach(ParticleHistory solver) {
            solver.observe(new Schedule.Evenly(4), look -> {
                sum += look.s();
                look.particles().get(Particles.Coordinate.X)[0] += 1e-3;
            });
            return results -> results.add(new Headline("sum", "sum", sum, Double.NaN, "m"));
        }
    }

    @Test
    @Tag("slow")
    void onlyTheCheckOfTheSpectrumFindsItsWrongSign() throws Throwable {
        SourceContract contract = new SourceContract() {
            @Override
            protected Plugin plugin() {
                return new ContractFailuresTest();
            }

            @Override
            protected String entry() {
                return "reversed";
            }
        };
        List<String> failed = new ArrayList<>();
        for (DynamicTest test : contract.keepsTheContractOfItsKind().toList()) {
            try {
                test.getExecutable().execute();
            } catch (AssertionError failure) {
                failed.add(test.getDisplayName());
            }
        }
        assertEquals(List.of("spectrum"), failed);
    }

    @Tag("slow")
    @Test
    void carelessDiagnosticFailsThreeChecks(@TempDir Path folder) {
        DiagnosticContract contract = new DiagnosticContract() {
            @Override
            protected Plugin plugin() {
                return new ContractFailuresTest();
            }

            @Override
            protected String entry() {
                return "careless";
            }
        };
        contract.resultsDoNotDependOnThreads();
        assertThrows(AssertionError.class, contract::resultsAreNamedWithTheirUnits);
        assertThrows(AssertionError.class, contract::leavesTheSolversResultsAsTheyAre);
        assertThrows(AssertionError.class, () -> contract.resumedRunHasTheSameResults(folder));
    }

    /** Yee's scheme is of second order in space, however short its step. */
    @Tag("slow")
    @Test
    void fieldSchemeThatClaimsTooHighAnOrderInSpaceFails() {
        FieldSchemeContract contract = new FieldSchemeContract() {
            @Override
            protected Plugin plugin() {
                return new ContractFailuresTest();
            }

            @Override
            protected String name() {
                return "yee";
            }

            @Override
            protected int orderInSpace() {
                return 4;
            }
        };
        assertThrows(AssertionError.class, () -> contract.phaseVelocityConvergesAtItsOrder(2));
    }
}
