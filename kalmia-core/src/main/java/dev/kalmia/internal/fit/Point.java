package dev.kalmia.internal.fit;

/** A place in the search, and what the filter found there. */
final class Point {
    final double[] z;
    final Evaluation pass;

    Point(double[] z, Evaluation pass) {
        this.z = z;
        this.pass = pass;
    }

    double height() {
        return pass.logLikelihood();
    }
}
