/** Runs Bendlight from a Java program. Start at {@link org.bendlight.embed.Case}. */
package org.bendlight.embed;
