package org.bendlight.fdtd.pic.ranks;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.parallel.Ranks;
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
        if (!grid.split.isAlone()) {
            int stride = patch.box().stride(Axis.Z);
            double[] sums = grid.split.slabs.exchange(
                    values, 0, stride, rank -> reached(patch, rank), rank -> held(patch, rank, margin));
            if (sums.length > 0) {
                int first = held(patch, grid.split.ranks.rank(), margin).from();
                System.arraycopy(sums, 0, values, first * stride, sums.length);
            }
        }
    }

    /** Fills in the planes that this rank's particles can reach, from the ranks that own them. The values start after a lead. */
    public void toParticles(Patch patch, double[] values, int lead, int perNode) {
        fillIn(patch, values, lead, perNode, rank -> reached(patch, rank));
    }

    /** Fills in all planes, from the ranks that own them. */
    public void toAll(Patch patch, double[] values) {
        fillIn(patch, values, 0, 1, rank -> new Span(0, patch.box().planes()));
    }

    /** Each plane has one owner, so nothing is added up, and a rank's own planes stay where they are. */
    private void fillIn(Patch patch, double[] values, int lead, int perNode, IntFunction<Span> wanted) {
        Ranks ranks = grid.split.ranks;
        Slabs owners = owners(patch);
        int stride = perNode * patch.box().stride(Axis.Z);
        for (int other = 0; other < ranks.count(); other++) {
            Span given = owners.own().and(wanted.apply(other));
            if (other != ranks.rank() && given.size() > 0) {
                ranks.send(other, Arrays.copyOfRange(values, lead + given.from() * stride, lead + given.to() * stride));
            }
        }
        for (int other = 0; other < ranks.count(); other++) {
            Span taken = owners.of(other).and(wanted.apply(ranks.rank()));
            if (other != ranks.rank() && taken.size() > 0) {
                System.arraycopy(ranks.receive(other), 0, values, lead + taken.from() * stride, taken.size() * stride);
            }
        }
    }
}
