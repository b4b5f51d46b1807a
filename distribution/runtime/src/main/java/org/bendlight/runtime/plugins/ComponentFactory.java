package org.bendlight.runtime.plugins;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.spi.InjectionPoint;
import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.runtime.messages.RefusedException;

/** Builds components through Guice. Each kind has a child injector that adds its own settings to what all share. */
public final class ComponentFactory {
    private final Injector shared;
    private final Map<Component, Injector> injectors = new HashMap<>();

    /** The settings of the part of each kind that is being built. A lattice builds one kind thousands of times. */
    private final Map<Component, Record> current = new HashMap<>();

    public ComponentFactory(Module bindings) {
        shared = Guice.createInjector(bindings);
    }

    public Object build(Part part) {
        Component component = part.component();
        current.put(component, part.bound().settings());
        Class<?> type = part.component().type();
        return explained(
                type,
                part.path(),
                () -> injectors
                        .computeIfAbsent(
                                component,
                                kind -> shared.createChildInjector(binder -> {
                                    bind(binder, kind.settings(), kind);
                                    bindConstructor(binder, type);
                                }))
                        .getInstance(type));
    }

    /** A class without settings. */
    public <T> T build(Class<T> type) {
        return explained(
                type,
                "",
                () -> shared.createChildInjector(binder -> bindConstructor(binder, type))
                        .getInstance(type));
    }

    /** The only constructor of a class, or else the one that is marked {@code @Inject} or has no parameters. */
    static <T> Constructor<T> constructorOf(Class<T> type) {
        Constructor<?>[] all = type.getDeclaredConstructors();
        @SuppressWarnings("unchecked")
        Constructor<T> found = (Constructor<T>)
                (all.length == 1
                        ? all[0]
                        : InjectionPoint.forConstructorOf(type).getMember());
        return found;
    }

    private static <T> void bindConstructor(Binder binder, Class<T> type) {
        binder.bind(type).toConstructor(constructorOf(type));
    }

    private static <T> T explained(Class<?> type, String path, Supplier<T> building) {
        try {
            return building.get();
        } catch (CreationException e) {
            String reason = e.getErrorMessages().iterator().next().getMessage();
            throw BadInputException.inCase(
                    path,
                    "The constructor of " + type.getName() + " asks for something that Bendlight does not offer: "
                            + reason.lines().findFirst().orElse(""),
                    "Correct the plugin; the Javadoc of Component lists what it may ask for.");
        } catch (ProvisionException e) {
            if (e.getCause() instanceof BadInputException fault) {
                throw fault.within(path);
            }
            if (e.getCause() instanceof RefusedException refusal) {
                throw refusal;
            }
            throw e;
        }
    }

    private <T> void bind(Binder binder, Class<T> type, Component component) {
        binder.bind(type).toProvider((Provider<T>) () -> type.cast(current.get(component)));
    }
}
