/**
 * JUnit contracts for plugin authors. Implement one in a test class to check a stepper, field scheme, deposition,
 * element or effect.
 */
package org.bendlight.testkit;
