package org.bendlight.runtime.wiring;

import com.google.inject.TypeLiteral;
import java.util.Optional;
import org.bendlight.api.Assembly;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Space;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.runtime.checkpoint.CheckpointStore;
import org.bendlight.runtime.physics.PhysicsSections;
import org.bendlight.runtime.plugins.ComponentFactory;
import org.bendlight.runtime.plugins.Part;
import org.bendlight.runtime.resources.CaseContext;

/** Builds the components of one case, and holds all that their constructors may ask for. */
final class CaseScope {
    final PhysicsSections physics;
    final CaseRegistry registry;
    final ComponentSelector selector;
    final CheckpointStore checkpoints;

    private final CaseContext context;
    private final ComponentFactory factory;

    CaseScope(CaseOutline outline, CaseContext context) {
        this.context = context;
        physics = new PhysicsSections(outline.catalog(), outline.root(), outline.solver(), this::build, context);
        registry = new CaseRegistry(outline.catalog(), outline.root(), this::build, this::criteria, physics, context);
        selector = new ComponentSelector(outline, this::build);
        checkpoints = new CheckpointStore(context);
        factory = new ComponentFactory(binder -> {
            binder.bind(Checkpoints.class).toProvider(checkpoints::lend);
            binder.bind(Space.class).toInstance(outline.settings().space());
            binder.bind(RunContext.class).toInstance(context);
            binder.bind(Assembly.class).toInstance(selector);
            binder.bind(Registry.class).toInstance(registry);
            binder.bind(new TypeLiteral<Optional<Source>>() {}).toProvider(physics::source);
            binder.bind(Beamline.class).toProvider(registry::beamline);
            binder.bind(Chamber.class).toProvider(registry::chamber);
        });
    }

    Object build(Part part) {
        part.bound().files().forEach(context::dependsOn);
        return factory.build(part);
    }

    private EffectCriteria criteria(Class<? extends EffectCriteria> type) {
        return factory.build(type);
    }
}
