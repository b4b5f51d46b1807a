package org.bendlight.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.model.RunLength;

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

    /** Whether the case names a part at a key that has no default. Asking makes the key known. */
    boolean names(String key);

    /** The case's {@code duration} or {@code steps}. A case that has one for which the solver never asks is refused. */
    Optional<RunLength> runLength();

    /** Builds a diagnostic from the text that a case would give for it, for a writer that needs its table. */
    Diagnostic<?> diagnostic(String text);

    /** The tolerance that the case gives, if it does. */
    OptionalDouble tolerance();
}
