/** For this project's own tests: runs a command in the same JVM or another program, and reads what it wrote. */
package org.bendlight.harness;
