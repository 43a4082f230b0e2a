package dev.kalmia.io.internal.text;

/** The order of the three numbers of a date. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
