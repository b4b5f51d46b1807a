/** The {@code bendlight} command, with all built-in plugins. */
package org.bendlight.cli;
