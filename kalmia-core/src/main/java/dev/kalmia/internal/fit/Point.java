package dev.kalmia.internal.fit;

/** A place in the search, and what the filter found there. */
final class Point {
    final double[] z;
    final Pass pass;

    Point(double[] z, Pass pass) {
        this.z = z;
        this.pass = pass;
    }

    double height() {
        return pass.logLikelihood();
    }
}
