module consumer {
    requires dev.kalmia;
}
