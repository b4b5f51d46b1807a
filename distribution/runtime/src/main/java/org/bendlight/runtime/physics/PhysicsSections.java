package org.bendlight.runtime.physics;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bendlight.api.AnyElementSolver;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Role;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Part;
import org.bendlight.runtime.settings.Units;

/** The sections that mean the same to every solver: source, beamline and chamber, each built when first needed. */
public final class PhysicsSections {
    private final Catalog catalog;
    private final CaseNode root;
    private final Function<Part, Object> builder;
    private final Optional<Part> sourcePart;
    private final Optional<Part> chamberPart;
    private final List<Part> entries;
    private final List<BeamlineEntry> builtEntries = new ArrayList<>();

    /** Where each of those starts. */
    private final List<Double> entrances = new ArrayList<>();

    private final Part solver;
    private final RunContext context;
    private final List<String> elementPaths = new ArrayList<>();
    private final Supplier<Optional<Source>> source = Suppliers.memoize(this::buildSource);
    private final Supplier<Beamline> beamline = Suppliers.memoize(this::buildBeamline);
    private final Supplier<Chamber> chamber = Suppliers.memoize(this::buildChamber);

    /** Whether the solver gets x and y exchanged. That is known once the beamline is built, whose entries see the source as given. */
    private boolean exchanged;

    public PhysicsSections(
            Catalog catalog, CaseNode root, Part solver, Function<Part, Object> builder, RunContext context) {
        this.solver = solver;
        this.context = context;
        this.catalog = catalog;
        this.root = root;
        this.builder = builder;
        entries = Part.allIn(catalog, root, Role.ELEMENT);
        chamberPart = root.child(Role.CHAMBER.section()).map(node -> Part.named(catalog, Role.CHAMBER, node));
        sourcePart = root.child(Role.SOURCE.section()).map(node -> Part.named(catalog, Role.SOURCE, node));
    }

    public Optional<Source> source() {
        return exchanged ? source.get().map(VerticalPlane::exchanged) : source.get();
    }

    /** How many particles the source has; 0 for a rigid bunch. */
    public int particles() {
        return Bunch.of(source.get())
                .map(bunch -> bunch.particleCount().orElse(0))
                .orElse(0);
    }

    /** Whether the source has a chirp or an energy spread, but no particles that could carry them. */
    public boolean hasRigidSpreads() {
        return particles() == 0
                && Bunch.of(source.get())
                        .flatMap(Bunch::spreads)
                        .filter(spreads -> spreads.energy() > 0 || spreads.chirp() != 0)
                        .isPresent();
    }

    /** Attaches a diagnostic so that its results have the case's own axes. */
    public <C> Diagnostic.Measurement attach(Part part, Diagnostic<C> diagnostic, C capability) {
        return exchanged ? CaseAxes.attach(part, diagnostic, capability) : diagnostic.attach(capability);
    }

    public Beamline beamline() {
        return beamline.get();
    }

    public Chamber chamber() {
        return chamber.get();
    }

    public Optional<Chamber> givenChamber() {
        return chamberPart.map(present -> chamber());
    }

    public Optional<Part> sourcePart() {
        return sourcePart;
    }

    private Optional<Source> buildSource() {
        return sourcePart.map(builder).map(Source.class::cast);
    }

    private Beamline buildBeamline() {
        List<Element> elements = new ArrayList<>();
        double s = 0;
        for (Part entry : entries) {
            BeamlineEntry built = (BeamlineEntry) builder.apply(entry);
            builtEntries.add(built);
            entrances.add(s);
            for (Element element : entry.call(() -> built.elements(Collections.unmodifiableList(elements)))) {
                if (!elements.isEmpty()
                        && Double.isInfinite(elements.get(elements.size() - 1).length())) {
                    throw BadInputException.inCase(
                            elementPaths.get(elements.size() - 1) + ".length",
                            "An infinite drift has elements behind it.",
                            "Only the last element may be infinite; give this one a length.");
                }
                elements.add(element);
                s += element.length();
                elementPaths.add(entry.path());
            }
        }
        Beamline given = new Beamline(elements);
        Beamline line = solverIs(AnyElementSolver.class)
                ? given
                : Substitutes.of(given, solver.name(), particles() > 0, this::entryOf, context);
        exchanged = VerticalPlane.holds(given) && !VerticalPlane.holds(line);
        return line;
    }

    private boolean solverIs(Class<?> kind) {
        return kind.isAssignableFrom(solver.component().type());
    }

    public String entryOf(int element) {
        return elementPaths.get(element);
    }

    /** The effects that the beamline's files switch on, with s from its start. Empty if none of them has switches. */
    public Optional<List<BeamlineEntry.SwitchedEffect>> switchedEffects() {
        if (builtEntries.stream().allMatch(entry -> entry.switchedEffects().isEmpty())) {
            return Optional.empty();
        }
        List<BeamlineEntry.SwitchedEffect> all = new ArrayList<>();
        for (int n = 0; n < builtEntries.size(); n++) {
            double s = entrances.get(n);
            for (BeamlineEntry.SwitchedEffect on :
                    builtEntries.get(n).switchedEffects().orElse(List.of())) {
                all.add(new BeamlineEntry.SwitchedEffect(on.type(), on.keys(), s + on.from(), s + on.to()));
            }
        }
        return Optional.of(all);
    }

    /** What the beamline's files ask for in place of these forces. */
    public List<String> remarksOn(Set<String> forces) {
        return builtEntries.stream()
                .flatMap(entry -> entry.remarksOn(forces).stream())
                .toList();
    }

    private Chamber buildChamber() {
        Part part = chamberPart.orElseThrow(
                () -> root.fault("The section 'chamber' is missing.", "Add one; 'bendlight list' shows the types."));
        Chamber given = part.call(((ChamberShape) builder.apply(part))::chamber);
        List<Element> elements = beamline().elements();
        Chamber built = exchanged ? VerticalPlane.exchanged(given, part.path()) : given;
        double s = 0;
        for (int i = 0; i < elements.size(); i++) {
            Element element = elements.get(i);
            double curvature = Math.abs(Math.sin(element.tilt())) < 1e-5
                    ? element.curvature() * Math.signum(Math.cos(element.tilt()))
                    : 0;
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
    public void validate() {
        source();
        beamline();
        givenChamber();
        if (exchanged) {
            requireExchangeable();
        }
    }

    private void requireExchangeable() {
        if (root.child("dimensions")
                .filter(node -> Units.number(node.text()) == 2)
                .isPresent()) {
            throw BadInputException.inCase(
                    "dimensions",
                    "In two dimensions nothing varies with y, but the bends are vertical.",
                    VerticalPlane.REMEDY);
        }
        Part.allIn(catalog, root, Role.DIAGNOSTIC).forEach(VerticalPlane::requireUsable);
        boolean movesParticles = particles() > 0 && (solverIs(GridFields.class) || solverIs(ParticleHistory.class));
        for (Part writer : Part.allIn(catalog, root, Role.WRITER)) {
            if (movesParticles && !writer.component().isStandard()) {
                throw VerticalPlane.wouldBeExchanged(writer);
            }
        }
    }

    public void fill(Map<String, Object> sections) {
        if (!entries.isEmpty()) {
            sections.put(
                    Role.ELEMENT.section(), entries.stream().map(Part::filled).toList());
        }
        chamberPart.ifPresent(part -> sections.put(Role.CHAMBER.section(), part.filled()));
        sourcePart.ifPresent(part -> sections.put(Role.SOURCE.section(), part.filled()));
    }

    /** The bunch as it is understood, which may take a pass over its particles. */
    public Map<String, String> bunchFacts(Space space) {
        return Bunch.of(source.get())
                .map(bunch -> BunchFacts.of(bunch, space == Space.TWO_D))
                .orElse(Map.of());
    }

    /** Values that follow from these sections. */
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        Beamline line = beamline();
        if (!line.elements().isEmpty()) {
            facts.put(
                    "beamline",
                    Dimension.LENGTH.format(line.finiteLength())
                            + (line.isEndless() ? ", then an infinite drift" : ""));
        }
        if (exchanged) {
            facts.put("plane of the bends", "vertical; the solver's x is the case's y");
        }
        List<Orbit.Arc> bends = new Orbit(line)
                .arcs().stream().filter(arc -> arc.curvature() != 0).toList();
        for (int i = 0; i < Math.min(bends.size(), 12); i++) {
            Orbit.Arc bend = bends.get(i);
            double tilt = Math.IEEEremainder(bend.tilt(), Math.PI);
            double curvature = Math.copySign(bend.curvature(), Math.cos(bend.tilt() - tilt));
            facts.put(
                    "bend " + (i + 1) + " of " + bends.size(),
                    "from s = " + Dimension.LENGTH.format(bend.start()) + ", length "
                            + Dimension.LENGTH.format(bend.length())
                            + ", radius " + Dimension.LENGTH.format(1 / curvature)
                            + ", angle " + Dimension.ANGLE.format(bend.length() * curvature)
                            + (Math.abs(tilt) < 1e-9 ? "" : ", tilt " + Dimension.ANGLE.format(tilt)));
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
