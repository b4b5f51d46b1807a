package org.bendlight.fdtd.pic.push;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Beamline;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.kernel.Batches;
import org.bendlight.fdtd.pic.particles.Patch;

/**
 * The hard-edge fields of a beamline. A particle that crosses a pole face within a step gets the share of the field that its path has,
 * and the kick of the face's fringe, whose field along the normal is y·∂Hy/∂n.
 */
public final class ExternalField {
    /** How many numbers {@link #packed} has for a magnet. */
    public static final int NUMBERS = 11;

    /** A magnet that the bunch is near, and whether it may meet a face. */
    private record Near(Magnet magnet, boolean atFace) {}

    private final List<Magnet> magnets;
    private final Layout layout;
    private final double step;
    private List<Near> near = List.of();

    /** {@code rigidity} is the signed momentum in eV/c. */
    public ExternalField(Beamline beamline, double rigidity, Layout layout, double step) {
        this.layout = layout;
        this.step = step;
        magnets = Magnet.of(beamline, rigidity);
    }

    /** Picks the magnets that reach a patch. */
    public void approach(Patch patch) {
        double z = layout.z.position(patch.plane() + patch.box().planes() / 2.0);
        double x = layout.x.position(patch.column() + patch.box().columns() / 2.0);
        double radius =
                Math.hypot(patch.box().planes() * layout.z.size(), patch.box().columns() * layout.x.size()) / 2 + step;
        near = magnets.stream()
                .filter(magnet -> magnet.isNear(z, x, radius))
                .map(magnet -> new Near(
                        magnet,
                        magnet.entry().beyond(z, x) < radius || magnet.exit().beyond(z, x) > -radius))
                .toList();
    }

    /** The magnets that were picked, for a kernel: both faces, the dipole, the gradient, and 1 if the dipole is all there is. */
    public double[] packed() {
        return near.stream()
                .flatMapToDouble(found -> DoubleStream.concat(
                        Stream.of(found.magnet.entry(), found.magnet.exit()).flatMapToDouble(Face::packed),
                        DoubleStream.of(
                                found.magnet.dipole(),
                                found.magnet.gradient(),
                                !found.atFace && found.magnet.gradient() == 0 ? 1 : 0)))
                .toArray();
    }

    /** Adds the fields at positions that count cells from an origin. */
    public void addTo(Columns magnetic, Columns positions, Triple origin, Columns momenta, int count) {
        boolean flat = layout.y.isFlat();
        for (int n = 0; n < near.size(); n++) {
            Magnet magnet = near.get(n).magnet();
            int inside = near.get(n).atFace() ? side(magnet, positions, origin, count) : 1;
            if (inside > 0 && magnet.gradient() == 0) {
                Batches.shift(magnetic.y(), magnet.dipole(), count);
            }
            if (inside < 0 || (inside > 0 && magnet.gradient() == 0)) {
                continue;
            }
            for (int p = 0; p < count; p++) {
                double z = layout.z.position(origin.z() + positions.z()[p]);
                double x = layout.x.position(origin.x() + positions.x()[p]);
                double y = flat ? 0 : layout.y.position(origin.y() + positions.y()[p]);
                double uy = flat ? 0 : momenta.y()[p];
                double time = step
                        / Math.sqrt(1 + momenta.z()[p] * momenta.z()[p] + momenta.x()[p] * momenta.x()[p] + uy * uy);
                for (int sign = 1; sign >= -1; sign -= 2) {
                    Face face = sign > 0 ? magnet.entry() : magnet.exit();
                    double path = time * Math.abs(momenta.z()[p] * face.cos() + momenta.x()[p] * face.sin());
                    double place = face.beyond(z, x) / path + 0.5;
                    double share = sign * (place < 0 ? 0 : place < 1 ? place : 1);
                    double fringe = place >= 0 && place < 1 ? sign * magnet.dipole() * y / path : 0;
                    double across = face.across(z, x);
                    magnetic.y()[p] += share * (magnet.dipole() + magnet.gradient() * across);
                    magnetic.x()[p] += share * magnet.gradient() * y * face.cos() + fringe * face.sin();
                    magnetic.z()[p] += fringe * face.cos() - share * magnet.gradient() * y * face.sin();
                }
            }
        }
    }

    /** 1 if a batch stays inside a magnet for this step, −1 if it stays outside, and 0 if it may meet a face. */
    private int side(Magnet magnet, Columns positions, Triple origin, int count) {
        double[] range = {
            positions.z()[0], positions.z()[0], positions.x()[0], positions.x()[0]
        };
        Batches.bound(positions.z(), count, range, 0);
        Batches.bound(positions.x(), count, range, 2);
        double z = layout.z.position(origin.z() + (range[0] + range[1]) / 2);
        double x = layout.x.position(origin.x() + (range[2] + range[3]) / 2);
        double length = (range[1] - range[0]) * layout.z.size() / 2;
        double width = (range[3] - range[2]) * layout.x.size() / 2;
        int entry = magnet.entry().side(z, x, length + step, width);
        int exit = magnet.exit().side(z, x, length + step, width);
        return entry == 0 || exit == 0 || entry < exit ? 0 : entry == exit ? -1 : 1;
    }
}
