package org.bendlight.lw.csr3d;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;

/** The bunch as it was at earlier planes. Between them, and before the first, the nearest is carried by the linear optics. */
final class History implements Resumable {
    /** Thinning may leave gaps of this share of their distance from the bunch. The shape changes less on a straight. */
    private static final double GAP_IN_BEND = 0.02;

    private static final double GAP_IN_STRAIGHT = 0.2;

    /** It leaves no gap over which γ changes by more than this share. */
    private static final double GAP_IN_ENERGY = 0.05;

    /** The bunch at one plane. {@code charge} is that of all its particles, in coulombs. */
    record Entry(Envelope envelope, DensityMesh mesh, double charge) {
        /** What stands in for an entry that is about to be loaded. */
        static final Entry BLANK = new Entry(
                new Envelope(0, 0, 0, new double[0], new double[0]),
                new DensityMesh(new Box(0, 0, 0, 0), 0, 0, 0, new RetardedKernel.Table(0, 0)),
                0);

        double s() {
            return envelope.s();
        }

        Entry transfer(Archive archive) {
            return new Entry(envelope.transfer(archive), mesh.transfer(archive), archive.number(charge));
        }
    }

    private final BendPlane plane;
    private final List<Entry> entries = new ArrayList<>();

    History(BendPlane plane) {
        this.plane = plane;
    }

    BendPlane plane() {
        return plane;
    }

    int size() {
        return entries.size();
    }

    Entry last() {
        return entries.get(entries.size() - 1);
    }

    void add(Entry entry) {
        entries.add(entry);
    }

    /** A history with what this one has before a position, and then the given entry. */
    History upTo(double s, Entry present) {
        History result = new History(plane);
        result.entries.addAll(entries.subList(0, firstFrom(s - BendPlane.SAME_PLACE)));
        result.entries.add(present);
        return result;
    }

    /** The index of the first entry at or beyond s. */
    private int firstFrom(double s) {
        int found = Collections.binarySearch(Lists.transform(entries, Entry::s), s);
        return found < 0 ? -found - 1 : found;
    }

    private int arcOf(Entry entry) {
        return plane.indexAt(entry.s() - BendPlane.SAME_PLACE);
    }

    /** One in the same arc comes first, since the optics between entries knows no pole faces. */
    Entry nearest(double s) {
        int index = firstFrom(s);
        Entry before = entries.get(Math.max(0, index - 1));
        Entry after = entries.get(Math.min(entries.size() - 1, index));
        int arc = plane.indexAt(s);
        if ((arcOf(before) == arc) != (arcOf(after) == arc)) {
            return arcOf(before) == arc ? before : after;
        }
        return s - before.s() < after.s() - s ? before : after;
    }

    /**
     * Drops what is no longer needed. Light that has passed the bunch never meets it again.
     *
     * @param earliest the first source that still reaches the bunch
     * @param refinement divides the gaps
     */
    void thin(double earliest, double refinement) {
        double now = last().s();

        // Diagnostics may look further ahead of the bunch than its particles are.
        entries.subList(0, Math.max(0, firstFrom(earliest - (now - earliest)) - 1))
                .clear();
        for (int i = entries.size() - 2; i > 0; i--) {
            Entry before = entries.get(i - 1);
            Entry after = entries.get(i + 1);
            double share = plane.behind(after.s()).curvature() == 0 ? GAP_IN_STRAIGHT : GAP_IN_BEND;
            double gain = Math.abs(after.envelope().gamma() / before.envelope().gamma() - 1);
            if (arcOf(before) == arcOf(after)
                    && refinement * (after.s() - before.s()) < share * (now - after.s())
                    && refinement * gain < GAP_IN_ENERGY) {
                entries.remove(i);
            }
        }
    }

    @Override
    public void transfer(Archive archive) {
        int count = archive.count(entries.size());
        if (archive.isLoading()) {
            entries.clear();
            entries.addAll(Collections.nCopies(count, Entry.BLANK));
        }
        entries.replaceAll(entry -> entry.transfer(archive));
    }
}
