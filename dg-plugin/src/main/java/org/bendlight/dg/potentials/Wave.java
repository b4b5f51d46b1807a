package org.bendlight.dg.potentials;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.capability.ChamberPotentials.Reading;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Section;
import org.bendlight.dg.waveguide.Amplitudes;
import org.bendlight.dg.waveguide.RectangularWaveguide;
import org.bendlight.mesh.simd.Lanes;

/**
 * One wavenumber of the far past: the three scalars of the perfect pipe, and the potentials that follow from them.
 *
 * <p>A resistive wall adds a force of its own. That comes from Ex and Ey with the resistance, less the same without it, where DEy = ∂y n:
 *
 * <pre>
 *   dE/ds = (i/k)·div E + p·Ex      Fx = (1/γ² + p²)·Ex/2 + (∂x²Ex − ∂y²Ex + 2·∂x∂yEy)/2k²
 * </pre>
 *
 * Fy follows by exchanging x and y. The near past sees no wall, so this difference needs no window.
 */
final class Wave {
    /** The places of the fields. The last four are there with a resistive wall. */
    private static final int PHI = 0;

    private static final int EX = 1;
    private static final int N = 2;
    private static final int LOSSY_EX = 3;
    private static final int PERFECT_EX = 4;
    private static final int LOSSY_EY = 5;
    private static final int PERFECT_EY = 6;

    private static final Complex ONE = new Complex(1, 0);

    /** k, 1/ik and 1/k². */
    private final Complex k;

    private final Complex perIk;
    private final Complex perSquare;
    private final boolean centred;

    /** For each mode across, from the one without a wave, its norm times the taper, and that times q and q². */
    private final double[][] weighted;

    private final List<DrivenField> fields = new ArrayList<>();
    private final int size;
    private double gamma;

    Wave(ModeBand band, Section section, boolean centred) {
        k = band.k();
        this.centred = centred;
        perIk = new Complex(0, -1).over(k);
        perSquare = ONE.over(k.times(k));
        SideWalls walls = new SideWalls(section.reach(-1, 0), section.width());
        Waveguide perfect = new RectangularWaveguide(section, false, centred);
        ModeSet horizontal = perfect.modes(band.cutoff(), 0);
        weighted = new double[3][horizontal.across().size()];
        for (int m = 0; m < weighted[0].length; m++) {
            weighted[0][m] = walls.norm(m) * band.across().at(walls.wavenumber(m));
            weighted[1][m] = weighted[0][m] * walls.wavenumber(m);
            weighted[2][m] = weighted[1][m] * walls.wavenumber(m);
        }
        size = Lanes.padded(weighted[0].length);
        Channels.Walls plates = new Channels.Walls(section.reach(0, -1), section.height(), centred);
        Channels up = new Channels(horizontal.up(), false, plates, band, Complex.ZERO);
        BendModes cosines = new BendModes(() -> perfect.modes(band.cutoff(), 0), k, Complex.ZERO);
        BendModes sines = new BendModes(() -> perfect.modes(band.cutoff(), 1), k, Complex.ZERO);
        // A centred bunch feels only what is even in y.
        int[] orders = centred ? new int[] {0, 2} : new int[] {0, 1, 2};
        List.of(sines, cosines, sines)
                .forEach(across -> fields.add(new DrivenField(k, across, up, size, true, orders)));
        if (band.isResistive()) {
            Waveguide lossy = new RectangularWaveguide(section, true, centred);
            Complex wall = new Complex(0, 1).times(k).times(band.zeta());
            fields.add(new DrivenField(
                    k, new BendModes(() -> lossy.modes(band.cutoff(), 0), k, wall), up, size, false, orders));
            fields.add(new DrivenField(k, cosines, up, size, false, orders));
            int[] ofEy = centred ? new int[] {1, 3} : new int[] {0, 1, 2, 3};
            for (Waveguide pipe : List.of(lossy, perfect)) {
                Channels channels = new Channels(pipe.modes(band.cutoff(), 1).up(), true, plates, band, wall);
                fields.add(new DrivenField(k, sines, channels, size, false, ofEy));
            }
        }
    }

    /** From the {@link PlaneModes#at sources} at the {@link DrivenField#NODES}. For each reading it gives the series of a {@link ModalField}, with so many modes. */
    List<Amplitudes> enter(LegCourse leg, List<Amplitudes> planes, List<Reading> readings, int modes) {
        gamma = leg.gamma();
        int nodes = planes.size();

        Amplitudes ofPhi = Amplitudes.zero(nodes, size);
        Amplitudes ofN = Amplitudes.zero(nodes, size);
        Amplitudes ofEx = Amplitudes.zero(nodes, size);
        for (int node = 0; node < nodes; node++) {
            Amplitudes plane = planes.get(node);
            Row n = new Row(plane, PlaneModes.CHARGE, 0);
            Row j = new Row(plane, PlaneModes.CURRENT, 0);
            add(new Row(ofPhi, node, 1), ONE.times(-1), 0, n);
            add(new Row(ofEx, node, 0), ONE, 1, n);
            add(new Row(ofEx, node, 0), k.times(new Complex(0, -1)), 0, j);
            add(new Row(ofN, node, 1), ONE.times(-1), 0, new Row(plane, PlaneModes.SLIPPING, 0));
            add(new Row(ofN, node, 1), perSquare.times(-0.5), 2, n);
            add(new Row(ofN, node, 1), perIk.times(-1), 1, j);
        }
        List<Amplitudes> sources = List.of(ofPhi, ofEx, ofN, ofEx, ofEx, ofPhi, ofPhi);
        List<Amplitudes> found = new ArrayList<>();
        ModeRecurrence recurrence = new ModeRecurrence(size);
        for (int n = 0; n < fields.size(); n++) {
            found.add(fields.get(n).enter(leg, sources.get(n).copy(), n < LOSSY_EY ? 0 : 1, readings, recurrence));
        }
        return series(found, readings.size(), modes);
    }

    List<Amplitudes> look(double s, List<Reading> readings, int modes) {
        ModeRecurrence recurrence = new ModeRecurrence(size);
        return series(
                fields.stream()
                        .map(field -> field.look(s, readings, recurrence))
                        .toList(),
                readings.size(),
                modes);
    }

    /** The amplitudes of the modes across, from the mode {@code first} on. A row of sines has none without a wave. */
    private record Row(Amplitudes all, int index, int first) {}

    /** Adds a term times a factor, the modes' norms and taper, and a power of their wavenumber. */
    private void add(Row sum, Complex factor, int power, Row term) {
        double[] sumRe = sum.all().re()[sum.index()];
        double[] sumIm = sum.all().im()[sum.index()];
        double[] re = term.all().re()[term.index()];
        double[] im = term.all().im()[term.index()];
        double[] weights = weighted[power];
        for (int m = Math.max(sum.first(), term.first()), to = m - sum.first(), from = m - term.first();
                m < weights.length;
                m++, to++, from++) {
            sumRe[to] += weights[m] * (factor.re() * re[from] - factor.im() * im[from]);
            sumIm[to] += weights[m] * (factor.re() * im[from] + factor.im() * re[from]);
        }
    }

    private List<Amplitudes> series(List<Amplitudes> found, int readings, int modes) {
        boolean isResistive = fields.size() > LOSSY_EX;
        List<Amplitudes> all = new ArrayList<>();
        for (int reading = 0; reading < readings; reading++) {
            int rows = 1 + (isResistive ? ModalField.LOSSY_FX : centred ? ModalField.V_YY : ModalField.V_Y);
            Series series = new Series(Amplitudes.zero(rows, modes), found, reading, readings);
            series.addPotentials();
            if (isResistive) {
                series.addForce(LOSSY_EX, LOSSY_EY, 1);
                series.addForce(PERFECT_EX, PERFECT_EY, -1);
            }
            all.add(series.sums);
        }
        return all;
    }

    /** Makes the series of one reading from the fields. ∂x turns a sine into q times a cosine, and a cosine into −q times a sine. */
    private final class Series {
        private final Amplitudes sums;
        private final List<Amplitudes> found;
        private final int reading;
        private final int readings;

        Series(Amplitudes sums, List<Amplitudes> found, int reading, int readings) {
            this.sums = sums;
            this.found = found;
            this.reading = reading;
            this.readings = readings;
        }

        /** Adds a field's derivative of some order by y. */
        private void add(int row, Complex factor, int power, int field, int order) {
            Amplitudes all = found.get(field);
            int index = reading * all.channels() / readings + fields.get(field).placeOf(order);
            boolean inCosines = field == EX || field == LOSSY_EX || field == PERFECT_EX;
            Wave.this.add(new Row(sums, row, 0), factor, power, new Row(all, index, inCosines ? 0 : 1));
        }

        /** Those of V by y that the bunch feels. */
        private List<Integer> orders() {
            return centred ? List.of(2) : List.of(1, 2);
        }

        private static int rowOf(int order) {
            return order == 0 ? ModalField.PARALLEL : order == 1 ? ModalField.V_Y : ModalField.V_YY;
        }

        void addPotentials() {
            add(ModalField.PHI, ONE, 0, PHI, 0);
            add(ModalField.AX, perIk, 0, EX, 0);
            add(ModalField.AX, perIk, 1, PHI, 0);
            addParallel(0);
            // The vertical force is that on a witness without a slope.
            for (int order : orders()) {
                addParallel(order);
                add(rowOf(order), ONE.times(0.5 / (gamma * gamma)), 0, PHI, order);
            }
        }

        /** φ − As. */
        private void addParallel(int order) {
            add(rowOf(order), ONE, 0, N, order);
            add(rowOf(order), perSquare, 1, EX, order);
            add(rowOf(order), perSquare.times(0.5), 2, PHI, order);
        }

        /** That of a pair of Ex and Ey, with a sign. Fy counts as −∂V/∂y. */
        void addForce(int ex, int ey, double sign) {
            Complex half = perSquare.times(sign / 2);
            add(ModalField.LOSSY_EX, ONE.times(sign), 0, ex, 0);
            add(ModalField.LOSSY_ES, perIk.times(sign), 1, ex, 0);
            add(ModalField.LOSSY_ES, perIk.times(-sign), 0, ey, 1);
            add(ModalField.LOSSY_FX, half.times(-1), 2, ex, 0);
            add(ModalField.LOSSY_FX, half.times(-1), 0, ex, 2);
            add(ModalField.LOSSY_FX, half.times(2), 1, ey, 1);
            for (int order : orders()) {
                add(rowOf(order), ONE.times(-sign / (2 * gamma * gamma)), 0, ey, order - 1);
                add(rowOf(order), half.times(-1), 0, ey, order + 1);
                add(rowOf(order), half.times(-1), 2, ey, order - 1);
                add(rowOf(order), half.times(2), 1, ex, order);
            }
        }
    }
}
