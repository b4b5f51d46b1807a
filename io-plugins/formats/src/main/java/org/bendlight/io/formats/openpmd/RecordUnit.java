package org.bendlight.io.formats.openpmd;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.model.Constants;

/**
 * A unit as openPMD states it.
 *
 * @param unitSI its size in SI units
 * @param powers the first of its powers of length, mass, time and current
 */
record RecordUnit(double unitSI, double... powers) {
    static final RecordUnit ONE = new RecordUnit(1);
    static final RecordUnit METRE = new RecordUnit(1, 1);
    static final RecordUnit SECOND = new RecordUnit(1, 0, 0, 1);
    static final RecordUnit COULOMB = new RecordUnit(1, 0, 0, 1, 1);
    static final RecordUnit ELEMENTARY_CHARGE = new RecordUnit(Constants.ELEMENTARY_CHARGE, 0, 0, 1, 1);
    static final RecordUnit EV_PER_C = new RecordUnit(ELEMENTARY_CHARGE.unitSI / Constants.SPEED_OF_LIGHT, 1, 1, -1);
    static final RecordUnit EV_PER_C2 = new RecordUnit(EV_PER_C.unitSI / Constants.SPEED_OF_LIGHT, 0, 1);

    /** Only the powers of length, mass, time and current are compared. */
    boolean hasDimension(double[] stated) {
        return stated.length >= 4 && IntStream.range(0, 4).allMatch(n -> stated[n] == unitDimension()[n]);
    }

    /** The powers of all seven base units. */
    double[] unitDimension() {
        return Arrays.copyOf(powers, 7);
    }
}
