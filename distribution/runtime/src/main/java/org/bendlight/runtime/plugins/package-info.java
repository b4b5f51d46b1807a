/** Finds plugins, built in or in a folder, keeps the catalogue of their components, and builds those with Guice. */
package org.bendlight.runtime.plugins;
