package dev.kalmia.model;

/** Which step a row's transition, inputs and process noise belong to. Textbooks differ, so the model says. */
public enum DynamicsLead {
    /** Row t's values take the state from row t to row t + 1. */
    TO_NEXT_ROW,
    /** Row t's values take the state from row t − 1 to row t. */
    INTO_THIS_ROW
}
