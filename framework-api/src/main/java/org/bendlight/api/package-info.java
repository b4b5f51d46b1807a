/**
 * The plugin interface. A {@link org.bendlight.api.Plugin} lists {@link org.bendlight.api.Component}s, and the
 * interface that each implements, such as {@link org.bendlight.api.Solver} or {@link org.bendlight.api.Diagnostic},
 * gives its place in a case file.
 */
package org.bendlight.api;
