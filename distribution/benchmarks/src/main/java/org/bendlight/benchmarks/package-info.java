/** The measurements of docs/performance.md, each against a peer or baseline in the same run. */
package org.bendlight.benchmarks;
