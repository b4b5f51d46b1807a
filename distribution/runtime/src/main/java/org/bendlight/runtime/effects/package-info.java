/** The collective effects of a case: those that it lists, or else the cheapest models that hold. */
package org.bendlight.runtime.effects;
