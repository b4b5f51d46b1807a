/** The reference of components and the JSON Schema, both derived from the settings records. */
package org.bendlight.runtime.reference;
