package org.bendlight.lw.linefield;

import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Kick;

/** Turns a Green's function into a kick, by the whole line density or by a part of it. */
@FunctionalInterface
public interface LineKicks {
    LineKicks WHOLE = LongitudinalKick::of;

    Kick of(BunchView bunch, LineField.Response response, RealFft fft);
}
