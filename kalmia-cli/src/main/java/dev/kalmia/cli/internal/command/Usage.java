package dev.kalmia.cli.internal.command;

import java.util.List;

/** What a command accepts, and what its help says. The examples are whole command lines. */
record Usage(String name, String summary, boolean readsData, List<Option> options, List<String> examples) {}
