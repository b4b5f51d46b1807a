/**
 * What the readers and writers of files share: text with line numbers in its errors, units, and the way from a file's
 * laboratory coordinates to a bunch.
 */
package org.bendlight.api.io;
