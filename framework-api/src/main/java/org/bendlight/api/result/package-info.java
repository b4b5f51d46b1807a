/**
 * What a run gives to writers: tables, headline numbers with their errors, snapshots of fields, figures and notices.
 */
package org.bendlight.api.result;
