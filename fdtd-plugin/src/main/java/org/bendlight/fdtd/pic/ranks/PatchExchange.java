package org.bendlight.fdtd.pic.ranks;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.bendlight.fdtd.pic.particles.Patch;

/** Carries the values of a patch between the ranks that have the particles and those that have the grid. It is collective. */
public record PatchExchange(YeeGrid grid, Macroparticles macroparticles) {
    /** The owners of a patch's planes. */
    public Slabs owners(Patch patch) {
        return grid.split.slabs.part(
                (int) (patch.plane() - grid.shift()), patch.box().planes());
    }

    /** The planes of a patch around the bunch that a rank's particles can reach. */
    private Span reached(Patch patch, int rank) {
        Span planes = macroparticles.planes(rank).widened((int) Math.floor(macroparticles.range[0]) - patch.plane());
        return planes.size() == 0
                ? new Span(0, 0)
                : new Span(planes.from() - patch.plane(), planes.to() - patch.plane())
                        .and(new Span(0, patch.box().planes()));
    }

    /** The planes of a patch that lie in a rank's slab or near it, or beyond its end of the grid. */
    private Span held(Patch patch, int rank, int margin) {
        Span slab = grid.split.slabs.of(rank).widened(grid.split.halo + margin);
        int first = (int) (patch.plane() - grid.shift());
        int planes = patch.box().planes();
        return new Span(
                        rank == 0 ? 0 : slab.from() - first,
                        rank == grid.split.ranks.count() - 1 ? planes : slab.to() - first)
                .and(new Span(0, planes));
    }

    /** Turns what this rank's particles give into the sum of all, on its slab with the halo and a margin. Call it before the bunch's range changes. */
    public void toGrid(Patch patch, double[] values, int margin) {
        exchange(patch, values, 0, 1, rank -> reached(patch, rank), rank -> held(patch, rank, margin));
    }

    /** Fills in the planes that this rank's particles can reach, from the ranks that own them. The values start after a lead. */
    public void toParticles(Patch patch, double[] values, int lead, int perNode) {
        exchange(patch, values, lead, perNode, owners(patch)::of, rank -> reached(patch, rank));
    }

    /** Fills in all planes, from the ranks that own them. */
    public void toAll(Patch patch, double[] values) {
        Slabs owners = owners(patch);
        exchange(patch, values, 0, 1, owners::of, rank -> owners.all());
    }

    private void exchange(
            Patch patch, double[] values, int lead, int perNode, IntFunction<Span> given, IntFunction<Span> wanted) {
        if (!grid.split.isAlone()) {
            int stride = perNode * patch.box().stride(Axis.Z);
            Span own = given.apply(grid.split.ranks.rank());
            int start = lead + own.from() * stride;
            double[] part =
                    own.size() == 0 ? new double[0] : Arrays.copyOfRange(values, start, start + own.size() * stride);
            double[] sums = grid.split.slabs.exchange(part, own.from(), stride, given, wanted);
            if (sums.length > 0) {
                int first = wanted.apply(grid.split.ranks.rank()).from();
                System.arraycopy(sums, 0, values, lead + first * stride, sums.length);
            }
        }
    }
}
