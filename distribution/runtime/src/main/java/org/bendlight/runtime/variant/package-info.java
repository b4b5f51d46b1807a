/** What studies, scans and searches share: a case with some keys changed, its trial run, and the table of such trials. */
package org.bendlight.runtime.variant;
