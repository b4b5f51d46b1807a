package org.bendlight.dg.section;

import java.util.Map;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Registers;
import org.bendlight.api.model.Complex;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.GrowingBuffer;
import org.bendlight.dg.device.Batch;

/**
 * A {@link DgOperator} on a device, for the fields at many wavenumbers, which share its matrices. A stage of all of them is two
 * launches: the traces, and then the right-hand side with the stepper's updates. A register has a row of complex values for each
 * unknown of an element, and a last row for each element's share of the work. So a stage needs no sum over the mesh.
 */
final class WavenumberBatch extends Batch {
    /** The wavenumber and the curvature. */
    private static final int TERMS = 2;

    /** The stages of the 64 steps that a field takes in one turn, with five in each. */
    private static final int DEPTH = 320;

    private static final int TILE_COLUMNS = 32;
    private static final int TILE_ROWS = 4;
    private static final int GROUP = TILE_COLUMNS * TILE_ROWS;
    private static final double[] NO_SUMS = {};

    private final String source;
    private final int fields;
    private final int elements;
    private final int local;
    private final int traceRows;
    private final Buffer stiffness;
    private final Buffer position;
    private final Buffer toTraces;
    private final Buffer partners;
    private final Buffer drive;
    private final Buffer beam;
    private final Buffer traces;
    private final Buffer states;
    private final GrowingBuffer results;

    /** For each field and row, the complex sum over the elements; empty if stages have run since it was taken. */
    private double[] rowSums = NO_SUMS;

    WavenumberBatch(Device device, DgOperator operator, int fields) {
        super(
                device,
                fields,
                TERMS,
                2L
                        * fields
                        * (operator.channels().get(0).source().length
                                + operator.sideBySide().elements()),
                DEPTH);
        this.fields = fields;
        DgProduct.SideBySide matrices = operator.sideBySide();
        SectionOperator.Channel channel = operator.channels().get(0);
        elements = matrices.elements();
        local = channel.source().length / elements;
        traceRows = matrices.partners().length / elements;
        source = program(
                WavenumberBatch.class.getResourceAsStream("paraxial.cl"),
                Map.ofEntries(
                        Map.entry("REAL", "double"),
                        Map.entry("VALUE", "double2"),
                        Map.entry("TERMS", TERMS),
                        Map.entry("LOCAL", local),
                        Map.entry("TRACES", traceRows),
                        Map.entry("TILE_COLUMNS", TILE_COLUMNS),
                        Map.entry("TILE_ROWS", TILE_ROWS)));
        stiffness = queue.copyOf(matrices.stiffness());
        position = queue.copyOf(matrices.position());
        toTraces = queue.copyOf(matrices.toTraces());
        partners = queue.copyOf(matrices.partners());
        drive = queue.copyOf(sideBySide(channel.source()));
        beam = queue.copyOf(sideBySide(channel.beam()));
        traces = queue.doubles(2L * traceRows * elements * fields);
        states = queue.copyOf(new int[fields]);
        results = new GrowingBuffer(queue, SCRATCH);
    }

    private double[] sideBySide(double[] byElement) {
        return IntStream.range(0, byElement.length)
                .mapToDouble(n -> byElement[n % elements * local + n / elements])
                .toArray();
    }

    @Override
    protected void launch(Buffer stages, int offset) {
        rowSums = NO_SUMS;
        queue.run(
                source,
                "paraxial_traces",
                tiles(traceRows),
                GROUP,
                stages,
                offset,
                elements,
                fields,
                toTraces,
                registers(),
                traces);
        queue.run(
                source,
                "paraxial_stage",
                tiles(local + 1),
                GROUP,
                stages,
                offset,
                elements,
                fields,
                stiffness,
                position,
                toTraces,
                partners,
                drive,
                traces,
                registers());
    }

    /** The items for some rows of all columns. */
    private long[] tiles(int rows) {
        return new long[] {(long) elements * fields * TILE_ROWS, (rows + TILE_ROWS - 1) / TILE_ROWS};
    }

    Complex work(int field) {
        return sumOfRows(field, local, local + 1);
    }

    /** ⟨E⁰, u⟩. */
    Complex overlap(int field) {
        return sumOfRows(field, 0, local);
    }

    /** The first field to ask has the sums of all taken. */
    private synchronized Complex sumOfRows(int field, int from, int to) {
        playAll();
        if (rowSums.length == 0) {
            rowSums = new double[2 * fields * (local + 1)];
            Buffer sums = results.atLeast(rowSums.length);
            queue.write(states, 0, IntStream.range(0, fields).map(this::state).toArray());
            queue.run(
                    source,
                    "paraxial_project",
                    new long[] {fields, local + 1},
                    TILE_COLUMNS,
                    elements,
                    fields,
                    states,
                    beam,
                    registers(),
                    sums);
            queue.read(sums, 0, rowSums);
        }
        Complex sum = Complex.ZERO;
        for (int row = field * (local + 1) + from; row < field * (local + 1) + to; row++) {
            sum = sum.plus(new Complex(rowSums[2 * row], rowSums[2 * row + 1]));
        }
        return sum;
    }

    private int state(int field) {
        return tape(field).place(Registers.STATE);
    }

    /** A field's unknowns, as pairs of real and imaginary parts. */
    synchronized double[] unknowns(int field) {
        playAll();
        double[] values = new double[2 * local * elements];
        Buffer gathered = results.atLeast(values.length);
        queue.run(
                source,
                "paraxial_unknowns",
                new long[] {elements, local},
                GROUP,
                elements,
                fields,
                field,
                state(field),
                registers(),
                gathered);
        queue.read(gathered, 0, values);
        return values;
    }
}
