package org.bendlight.api.settings;

/** The settings of a component that has no keys. */
public record NoSettings() {}
