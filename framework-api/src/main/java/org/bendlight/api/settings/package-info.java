/**
 * How a component declares its keys. A settings record with {@link org.bendlight.api.settings.Key} annotations is the
 * one source for validation, help and the schema.
 */
package org.bendlight.api.settings;
