/** The folder of results: files that appear whole, in the right order, and never in place of a user's. */
package org.bendlight.runtime.output;
