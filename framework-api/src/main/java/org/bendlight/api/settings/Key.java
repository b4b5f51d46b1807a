package org.bendlight.api.settings;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.bendlight.api.BadInputException;

/**
 * Describes one key of a settings record. Validation, {@code describe} and the reference pages derive from it.
 *
 * <p>The key is the record component's name with hyphens: {@code sigmaZ} becomes {@code sigma-z}. Its type is {@code
 * double}, {@code int}, {@code boolean}, {@code String}, {@code Path}, an enum, {@link Samples}, {@link Quantity}, another settings record, or a {@code
 * List} or {@code Optional} of one of these. A {@code Map<String, Quantity>} takes any names with values of any kind, and joins nested names with dots. A key is required unless it is {@code Optional} or has a default. Rules
 * that span several keys go in the record's constructor, which throws {@link BadInputException#atKey}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Key {
    /** What the key means, as a phrase. Only an {@link #inline} record may leave it out. */
    String value() default "";

    /** The kind of quantity. The record receives it in SI units, and energies in eV. */
    Dimension unit() default Dimension.NONE;

    /** For a {@link Quantity}: the other kind that it may be. Any wavenumber may name a frequency f here, and then receives 2πf/c. */
    Dimension orUnit() default Dimension.NONE;

    /** The default, written as in a case file. */
    String byDefault() default "";

    /** The smallest value allowed, in SI units. */
    double min() default Double.NEGATIVE_INFINITY;

    /** The largest value allowed, in SI units. */
    double max() default Double.POSITIVE_INFINITY;

    /** Whether the value must be above zero. */
    boolean positive() default false;

    /** For a settings record: whether its keys stand in this section, so that several components can share them. */
    boolean inline() default false;

    /** Whether a plain value in the place of this key's section stands for this key, as {@code material: copper} does for its name. */
    boolean shorthand() default false;

    /** Which way this key, or each number in its record, refines the resolution. */
    Finer finer() default Finer.NEVER;

    /** Whether the word {@code infinite} is allowed. */
    boolean mayBeInfinite() default false;
}
