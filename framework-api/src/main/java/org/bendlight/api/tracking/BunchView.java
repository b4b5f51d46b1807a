package org.bendlight.api.tracking;

import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;

/** The bunch at one position, for an effect. What is not asked for is not computed. Later versions may add methods. */
public interface BunchView {
    double s();

    /** The element that the bunch is in. */
    Element element();

    /** At least one particle, which the effect must neither keep nor change. */
    Particles particles();

    /** Their line density, which all effects share. */
    ChargeProfile profile();

    /** The mean total energy in eV. It differs from the reference where that does not follow the bunch. */
    double meanEnergy();

    /** The magnitude of the charge that is left, in coulombs. */
    default double charge() {
        return particles().count() * particles().chargeEach();
    }
}
