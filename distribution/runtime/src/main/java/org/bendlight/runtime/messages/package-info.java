/** What the program says: notices, progress, refusals and its version. */
package org.bendlight.runtime.messages;
