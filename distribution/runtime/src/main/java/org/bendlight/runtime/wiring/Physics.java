package org.bendlight.runtime.wiring;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.Role;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.runtime.Catalog;
import org.bendlight.runtime.casefile.CaseNode;

/** The sections that mean the same to every solver: source, beamline and chamber, each built when first needed. */
final class Physics {
    private final CaseNode root;
    private final Function<Part, Object> builder;
    private final Optional<Part> sourcePart;
    private final Optional<Part> chamberPart;
    private final List<Part> entries;
    private final List<String> elementPaths = new ArrayList<>();
    private final Supplier<Optional<Source>> source = Suppliers.memoize(this::buildSource);
    private final Supplier<Beamline> beamline = Suppliers.memoize(this::buildBeamline);
    private final Supplier<Chamber> chamber = Suppliers.memoize(this::buildChamber);

    Physics(Catalog catalog, CaseNode root, Function<Part, Object> builder) {
        this.root = root;
        this.builder = builder;
        entries = Wiring.parts(catalog, root, Role.ELEMENT);
        chamberPart = root.child(Role.CHAMBER.section()).map(node -> Part.named(catalog, Role.CHAMBER, node));
        sourcePart = root.child(Role.SOURCE.section()).map(node -> Part.named(catalog, Role.SOURCE, node));
    }

    Optional<Source> source() {
        return source.get();
    }

    Beamline beamline() {
        return beamline.get();
    }

    Chamber chamber() {
        return chamber.get();
    }

    Optional<Chamber> givenChamber() {
        return chamberPart.map(present -> chamber());
    }

    Optional<Part> sourcePart() {
        return sourcePart;
    }

    private Optional<Source> buildSource() {
        return sourcePart.map(builder).map(Source.class::cast);
    }

    private Beamline buildBeamline() {
        List<Element> elements = new ArrayList<>();
        for (Part entry : entries) {
            for (Element element : entry.call(((BeamlineEntry) builder.apply(entry))::elements)) {
                if (!elements.isEmpty()
                        && Double.isInfinite(elements.get(elements.size() - 1).length())) {
                    throw BadInputException.inCase(
                            elementPaths.get(elements.size() - 1) + ".length",
                            "An infinite drift has elements behind it.",
                            "Only the last element may be infinite; give this one a length.");
                }
                elements.add(element);
                elementPaths.add(entry.path());
            }
        }
        return new Beamline(elements);
    }

    private Chamber buildChamber() {
        Part part = chamberPart.orElseThrow(
                () -> root.fault("The section 'chamber' is missing.", "Add one; 'bendlight list' shows the types."));
        Chamber built = part.call(((ChamberShape) builder.apply(part))::chamber);
        List<Element> elements = beamline().elements();
        double s = 0;
        for (int i = 0; i < elements.size(); i++) {
            Element element = elements.get(i);
            double curvature = element.curvature();
            double reach = curvature == 0 ? 0 : built.reach(curvature > 0 ? -1 : 1, s, s + element.length());
            if (Double.isFinite(reach) && reach * Math.abs(curvature) >= 1) {
                String path = elementPaths.get(i);
                throw root.nearest(path + ".radius")
                        .fault(
                                "The chamber reaches the centre of the bend at s = " + Dimension.LENGTH.format(s)
                                        + ": its wall is "
                                        + Dimension.LENGTH.format(reach) + " from the orbit, and the radius is "
                                        + Dimension.LENGTH.format(1 / Math.abs(curvature)) + ".",
                                "Use a larger radius or a narrower chamber.");
            }
            s += element.length();
        }
        return built;
    }

    /** Builds whatever the solver has not asked for, so that no fault in these sections goes unseen. */
    void validate() {
        source();
        beamline();
        givenChamber();
    }

    void fill(Map<String, Object> sections) {
        if (!entries.isEmpty()) {
            sections.put(
                    Role.ELEMENT.section(), entries.stream().map(Part::filled).toList());
        }
        chamberPart.ifPresent(part -> sections.put(Role.CHAMBER.section(), part.filled()));
        sourcePart.ifPresent(part -> sections.put(Role.SOURCE.section(), part.filled()));
    }

    /** Values that follow from these sections. */
    Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        Beamline line = beamline();
        if (!line.elements().isEmpty()) {
            facts.put(
                    "beamline",
                    Dimension.LENGTH.format(line.finiteLength())
                            + (line.isEndless() ? ", then an infinite drift" : ""));
        }
        List<Beamline.Arc> bends =
                line.arcs().stream().filter(arc -> arc.curvature() != 0).toList();
        for (int i = 0; i < Math.min(bends.size(), 12); i++) {
            Beamline.Arc bend = bends.get(i);
            facts.put(
                    "bend " + (i + 1) + " of " + bends.size(),
                    "from s = " + Dimension.LENGTH.format(bend.start()) + ", length "
                            + Dimension.LENGTH.format(bend.length())
                            + ", radius " + Dimension.LENGTH.format(1 / bend.curvature())
                            + ", angle " + Dimension.ANGLE.format(bend.length() * bend.curvature()));
        }
        Bunch.of(source()).ifPresent(bunch -> {
            facts.put(
                    "rms bunch length",
                    Dimension.LENGTH.format(bunch.lineDensity().rms()));
            bunch.energy()
                    .ifPresent(energy -> facts.put(
                            "gamma",
                            Dimension.NONE.format(energy / bunch.species().restEnergy())));
        });
        return facts;
    }
}
