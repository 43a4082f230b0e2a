package dev.kalmia.io.internal.track;

import java.util.HashSet;
import java.util.Set;

/** Gives each of a file's tracks a name that no other has, so that it can serve as a key. */
public final class TrackNames {
    private final Set<String> taken = new HashSet<>();

    /** Takes the name that the file gives, which may be empty, and the track's number. */
    public String distinct(String given, long number) {
        String name = given.isEmpty() ? "track " + number : given;
        while (!taken.add(name)) {
            name += " (" + number + ")";
        }
        return name;
    }
}
