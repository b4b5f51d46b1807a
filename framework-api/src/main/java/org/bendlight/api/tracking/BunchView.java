package org.bendlight.api.tracking;

import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;

/** The bunch at one position, for an effect. What is not asked for is not computed. With several ranks, all run the effect and must ask for the same things in the same order. Later versions may add methods. */
public interface BunchView {
    double s();

    /** ct − s of the reference particle, which retarded times need. The default holds where the reference energy has not changed. */
    default double lag() {
        return s() * (1 / species().beta(share().own().referenceEnergy()) - 1);
    }

    /** The element that the bunch is in. */
    Element element();

    /** This rank's particles, which the effect must neither keep nor change. The whole bunch has at least one. */
    BunchShare share();

    /** All particles, on the same terms. With several ranks, each gets a copy, which costs what sharing them would save. */
    default Particles particles() {
        return share().onAll();
    }

    default Species species() {
        return share().own().species();
    }

    /** Their line density, which all effects share. */
    ChargeProfile profile();

    /** The mean total energy in eV. It differs from the reference where that does not follow the bunch. */
    double meanEnergy();

    /** The magnitude of the charge that is left, in coulombs. */
    default double charge() {
        return share().totalWeight() * share().own().chargeEach();
    }
}
