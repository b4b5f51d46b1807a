package org.bendlight.lw.optics;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/** A few particles that follow the optics alone. The first is the design particle, to which cavities and the reference are tuned. */
public final class TestParticles {
    /**
     * Idle particles fill the block up to this size. These few pass the maps before the bunch does, and HotSpot vectorises a loop only as
     * far as the lengths that it has seen by then repay. With 64 particles, the maps would stay at half of their speed or less.
     */
    private static final int LEAST_COUNT = 128;

    private Particles particles;

    /** All start as the reference particle. */
    public TestParticles(Species species, double energy, int count) {
        particles = new Particles(species, energy, 0, Math.max(count, LEAST_COUNT));
    }

    public Particles particles() {
        return particles;
    }

    /** One coordinate of all of them. */
    public double[] get(Particles.Coordinate coordinate) {
        return particles.get(coordinate);
    }

    /** The total energy of one of them. */
    public double energy(int probe) {
        return particles.referenceEnergy() + particles.get(Particles.Coordinate.ENERGY)[probe];
    }

    /** The map as the design particle meets it. */
    public ElementMap tuned(ElementMap map) {
        if (!map.isOptical()) {
            return ElementMap.DRIFT;
        }
        if (!map.dependsOnBunch()) {
            return map;
        }
        return map.tunedTo(BunchShare.whole(particles.picked(1, first -> 0)));
    }

    public void advance(ElementMap tuned, double from, double to) {
        ParticleBlock all = new ParticleBlock(particles, 0, particles.count(), 0);
        tuned.advance(all, from, to);
        double gain = tuned.referenceGain(from, to);
        if (gain != 0) {
            all.changeReference(gain, to - from);
            particles = particles.withReferenceEnergy(particles.referenceEnergy() + gain);
        }
    }

    /** Goes through whole elements. One without a map is passed over, and left to the solver to refuse. */
    public void pass(List<Element> elements) {
        for (Element element : elements) {
            Optional<ElementMap> map;
            try {
                map = element.map();
            } catch (BadInputException refused) {
                continue;
            }
            map.ifPresent(found -> advance(tuned(found), 0, element.length()));
        }
    }
}
