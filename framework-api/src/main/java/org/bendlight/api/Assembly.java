package org.bendlight.api;

import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.bendlight.api.capability.Evolution;

/**
 * Where a solver gets its exchangeable parts. Each method returns the component that the case names, or else the first
 * of {@code defaults} that fits; the choice goes into the filled-in case. A named component that does not fit is
 * refused, with the names of those that would. A case that names a part for which the solver never asks is refused too.
 */
public interface Assembly {
    /**
     * Picks the part for one key.
     *
     * @param key where the case names it, such as {@code stepper} or {@code boundaries.wall}
     * @param kind the interface that the part must implement: a role's, or one that extends it
     * @param check throws {@link BadInputException#unsupported} if the part does not fit
     */
    <T> T pick(String key, Class<T> kind, Consumer<? super T> check, String... defaults);

    /** Picks a stepper that needs one of the {@code offered} capabilities. */
    TimeStepper<?> stepper(Set<Class<? extends Evolution>> offered, String... defaults);

    /** The tolerance that the case gives, if it does. */
    OptionalDouble tolerance();
}
