package dev.pluginloader.processor.internal.support.disk;

import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** What the compiler made of a top-level type: its class and those nested in it. */
public final class ClassFiles {

    private ClassFiles() {}

    /** Says whether there were any. */
    public static boolean delete(Path classes, String type) throws IOException {
        Pattern classFile = Pattern.compile(Pattern.quote(Names.simple(type)) + "(\\$.*)?\\.class");
        Path folder = OutputFiles.inside(classes, Names.qualifier(type).replace('.', '/'));
        List<Path> files = OutputFiles.list(folder).stream()
                .filter(file ->
                        classFile.matcher(String.valueOf(file.getFileName())).matches())
                .toList();
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
        // Maven may have deleted the classes already, but it leaves their folder to be packaged.
        OutputFiles.prune(classes, folder);
        return !files.isEmpty();
    }
}
