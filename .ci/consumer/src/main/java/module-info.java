module consumer {
    requires dev.kalmia;
    requires dev.kalmia.io;
}
