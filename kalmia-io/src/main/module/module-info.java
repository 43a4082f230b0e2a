/** Model files and saved state. */
@SuppressWarnings("module")
module dev.kalmia.io {
    requires transitive dev.kalmia;
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.jackson.core;
    requires java.xml;
    requires org.snakeyaml.engine;
    requires static org.jspecify;

    exports dev.kalmia.io;
}
