package org.bendlight.runtime.wiring;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import org.bendlight.api.BadInputException;
import org.bendlight.runtime.RefusedException;

/** Builds components through Guice. Each has a child injector that adds its own settings to what all share. */
final class Workshop {
    private final Injector shared;

    Workshop(Module bindings) {
        shared = Guice.createInjector(bindings);
    }

    Object build(Part part) {
        Record settings = part.bound().settings();
        Class<?> type = part.component().type();
        try {
            return shared.createChildInjector(binder -> {
                        bind(binder, settings.getClass(), settings);
                        binder.bind(type);
                    })
                    .getInstance(type);
        } catch (CreationException e) {
            throw BadInputException.inCase(
                    part.path(),
                    "The constructor of " + type.getName() + " asks for something that Bendlight does not offer: "
                            + e.getErrorMessages()
                                    .iterator()
                                    .next()
                                    .getMessage()
                                    .lines()
                                    .findFirst()
                                    .orElse(""),
                    "Correct the plugin; the Javadoc of Component lists what it may ask for.");
        } catch (ProvisionException e) {
            if (e.getCause() instanceof BadInputException fault) {
                throw fault.within(part.path());
            }
            if (e.getCause() instanceof RefusedException refusal) {
                throw refusal;
            }
            throw e;
        }
    }

    private static <T> void bind(Binder binder, Class<T> type, Object instance) {
        binder.bind(type).toInstance(type.cast(instance));
    }
}
