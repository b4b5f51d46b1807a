/** Finds plugins, built in or in a folder, and keeps the catalogue of their components. */
package org.bendlight.runtime.plugins;
