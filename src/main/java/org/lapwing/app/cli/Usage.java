package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.lapwing.app.settings.Setting;

/**
 * What a command takes, and what its help says.
 *
 * @param description its first line also stands in the list of commands
 * @param files the positional parameters
 * @param common the names of the options that the help lists first, with spaces between them
 * @param examples calls, without the command's name
 */
record Usage(
    String description,
    List<Setting<Path>> files,
    List<Setting<?>> options,
    String common,
    List<String> examples) {}
