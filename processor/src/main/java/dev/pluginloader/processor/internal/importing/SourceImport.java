package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.Disk;
import dev.pluginloader.processor.internal.Host;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** Hands the sources of features to the compiler, and clears away what it made of those that are gone. */
public final class SourceImport {

    private final Host host;
    private final Filer filer;

    public SourceImport(Host host, Filer filer) {
        this.host = host;
        this.filer = filer;
    }

    public void write(List<JavaSource> sources) throws IOException {
        for (JavaSource source : sources) {
            JavaFileObject file;
            try {
                file = filer.createSourceFile(source.compilerName());
            } catch (FilerException ex) {
                throw new BuildException(
                        source.entry()
                                .at(
                                        "repository",
                                        "the compiler refuses " + source.path() + ": " + ex.getMessage()
                                                + "\nName the file after its class. If it is, run 'mvn clean'."),
                        ex);
            }
            write(file, source.tracedText());
        }
    }

    /** Writes source text in ASCII, which means the same in whatever encoding the host is compiled. */
    public static void write(JavaFileObject file, String text) throws IOException {
        StringBuilder ascii = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (character < 0x80) {
                ascii.append(character);
            } else {
                ascii.append("\\u").append(HexFormat.of().toHexDigits(character));
            }
        }
        try (OutputStream out = file.openOutputStream()) {
            out.write(ascii.toString().getBytes(StandardCharsets.US_ASCII));
        }
    }

    /**
     * Deletes the sources and classes of what the last import brought and this one does not. Maven does so only after
     * a compilation that succeeded, and other tools not at all.
     *
     * @return the types whose classes were still there
     */
    public Set<String> keepOnlyImported(Set<String> names, Set<String> hostTypes) throws IOException {
        Ledger ledger = new Ledger(host, "imported.lst");
        Set<String> deleted = new TreeSet<>();
        for (String name : ledger.read()) {
            if (!names.contains(name)) {
                deleteSource(name);
                if (!hostTypes.contains(name) && ClassFiles.delete(host, name)) {
                    deleted.add(name);
                }
            }
        }
        ledger.write(names.stream().sorted().toList());
        return deleted;
    }

    /**
     * The same for what other processors generated from features. This has to wait for the last round: the compiler
     * has listed the old files, and reads one when a processor is about to write it anew.
     */
    public void keepOnlyGenerated(Set<String> names, Set<String> compiled) throws IOException {
        Ledger ledger = new Ledger(host, "generated.lst");
        for (String name : ledger.read()) {
            if (!compiled.contains(name)) {
                deleteSource(name);
                ClassFiles.delete(host, name);
            }
        }
        ledger.write(names.stream().sorted().toList());
    }

    private void deleteSource(String type) throws IOException {
        Path generated = Path.of(filer.getResource(StandardLocation.SOURCE_OUTPUT, "", "locate")
                        .toUri())
                .resolveSibling("");
        Disk.deleteAndPrune(generated, Disk.inside(generated, type.replace('.', '/') + ".java"));
    }
}
