package dev.kalmia.flink;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An object of a test that its job's functions can reach, as they run in the same JVM. */
record Shared<T>(int index) implements Serializable {
    private static final List<Object> OBJECTS = new CopyOnWriteArrayList<>();

    static synchronized <T> Shared<T> of(T object) {
        OBJECTS.add(object);
        return new Shared<>(OBJECTS.size() - 1);
    }

    @SuppressWarnings("unchecked")
    T get() {
        return (T) OBJECTS.get(index);
    }
}
