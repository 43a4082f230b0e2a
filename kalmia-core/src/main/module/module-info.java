/** Kalman filters, smoothers, fitting and tracking. */
@SuppressWarnings({"module", "requires-automatic"})
module dev.kalmia {
    requires GeographicLib.Java;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.statistics.distribution;
    requires org.objectweb.asm;
    requires static org.jspecify;

    exports dev.kalmia;
    exports dev.kalmia.filter;
    exports dev.kalmia.fit;
    exports dev.kalmia.model;
    exports dev.kalmia.simulate;
    exports dev.kalmia.smooth;
    exports dev.kalmia.steady;
    exports dev.kalmia.track;
    exports dev.kalmia.internal.formula to
            dev.kalmia.cli,
            dev.kalmia.io;
    exports dev.kalmia.internal.road to
            dev.kalmia.cli,
            dev.kalmia.flink,
            dev.kalmia.io;
}
