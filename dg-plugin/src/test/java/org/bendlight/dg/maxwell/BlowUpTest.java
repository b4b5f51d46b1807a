package org.bendlight.dg.maxwell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.model.LineDensity;
import org.bendlight.dg.plane.PlaneLayout;
import org.bendlight.dg.stepper.ExplicitSettings;
import org.bendlight.dg.stepper.RungeKutta4;
import org.junit.jupiter.api.Test;

/** No built-in stepper goes unstable, so this test brings one that does. */
class BlowUpTest {
    private record Cosine() implements LineDensity {
        private static final double HALF = 0.01;

        @Override
        public double at(double z) {
            return Math.abs(z) < HALF ? (1 + Math.cos(Math.PI * z / HALF)) / (2 * HALF) : 0;
        }

        @Override
        public double slope(double z) {
            return Math.abs(z) < HALF ? -Math.PI * Math.sin(Math.PI * z / HALF) / (2 * HALF * HALF) : 0;
        }

        @Override
        public Complex spectrum(double k) {
            throw new UnsupportedOperationException();
        }

        @Override
        public double rms() {
            return 0.36 * HALF;
        }

        @Override
        public double extent(double share) {
            return HALF;
        }

        @Override
        public double bandwidth(double share) {
            return 10 / HALF;
        }
    }

    /** Multiplies the field by 1.5 in each step, once the bunch is past s = 50 mm. */
    private record Growing() implements TimeStepper<RightHandSide> {
        @Override
        public Class<RightHandSide> needs() {
            return RightHandSide.class;
        }

        @Override
        public int order() {
            return 1;
        }

        @Override
        public double stableStep(RightHandSide system) {
            return 1e-4;
        }

        @Override
        public Stepping start(RightHandSide system, double step) {
            Stepping sound =
                    new RungeKutta4(new ExplicitSettings(Optional.empty(), Optional.empty())).start(system, step);
            return (time, steps) -> {
                sound.advance(time, steps);
                system.combine(0, time > 0.05 ? Math.pow(1.5, steps) : 1, 0, 0, 0);
            };
        }
    }

    private record Coarse() implements PlaneDiscretization {
        @Override
        public boolean isFixed() {
            return true;
        }

        @Override
        public Layout layout(Problem problem, double refinement) {
            return new PlaneLayout(
                    problem, 2, new PlaneLayout.Scheme(true, true, false), Optional.of(0.005), Optional.empty(), 1);
        }
    }

    private record NeverDue() implements Checkpoints {
        @Override
        public boolean resume(Resumable state) {
            return false;
        }

        @Override
        public long interval() {
            return Long.MAX_VALUE;
        }

        @Override
        public boolean isDue() {
            return false;
        }

        @Override
        public void save() {
            throw new IllegalStateException("No checkpoint is due");
        }
    }

    @Test
    void runStopsAtOnceSaysWhereAndKeepsWhatItRecorded() {
        WindowPath windowPath = new WindowPath(
                new Beamline(List.of(IdealMagnet.bend(1, 1))),
                new Chamber.Rectangular(0.02, 0.02),
                new Cosine(),
                0.01,
                0.01,
                true);

        ModeProblem problem =
                new ModeProblem(windowPath, 0, -1, 0.01, new Coarse(), new Growing(), false, RunContext.QUIET);
        RecordingPlan recording = new RecordingPlan(List.of(), new double[] {0.01, 0.04, 0.5}, List.of());

        ModeCheckpoints.RunState state = new ModeCheckpoints(new NeverDue()).stateOf(ModeSum.Task.FIRST);
        PlaneDiscretization.Field field = problem.layout(ModeSum.Task.FIRST).start(RunContext.QUIET);
        ModeRun run = new ModeRun(problem, recording, ModeSum.Task.FIRST, field, share -> {}, state);
        ModeRun.BlowUp blowUp =
                assertThrows(ModeRun.BlowUp.class, () -> ModeRun.inStep(List.of(run), RunContext.QUIET, ended -> {}));
        assertTrue(blowUp.getMessage().contains("p = 1 blew up with the bunch at s = 0.05"), blowUp.getMessage());
        assertEquals(2, blowUp.findings.energies().size());
    }
}
