package dev.kalmia.oracle;

import dev.kalmia.model.Model;
import dev.kalmia.model.Series;

/** A model, and a series that has its gaps, inputs and intervals but no values yet. */
record Design(Model model, Series pattern) {}
