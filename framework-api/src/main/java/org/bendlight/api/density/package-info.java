/** The line density of a tracked bunch, as effects get it. */
package org.bendlight.api.density;
