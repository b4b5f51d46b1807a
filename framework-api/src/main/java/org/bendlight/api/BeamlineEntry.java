package org.bendlight.api;

import java.util.List;
import org.bendlight.api.model.Element;

/** One entry under {@code beamline}, which stands for one element or many. */
public interface BeamlineEntry {
    List<Element> elements();
}
