package org.bendlight.api.tracking;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** On the class of an {@link Effect}: lets a run choose it where the case names no effects. Others act only by name. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ChosenBy {
    /** Its constructor may ask for what a component's may, apart from settings. */
    Class<? extends EffectCriteria> value();
}
