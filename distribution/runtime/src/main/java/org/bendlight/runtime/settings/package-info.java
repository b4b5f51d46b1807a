/** Binds the keys of a case to a component's settings record, with units, ranges and hints for misspelt names. */
package org.bendlight.runtime.settings;
