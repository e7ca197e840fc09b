package dev.pluginloader.internal.standalone.loader;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;

/** A file in the jar of a feature's module, read from where that jar lies, so that a lazy feature is not extracted. */
final class PackedFile extends ByteArrayResource {

    private final String path;

    private PackedFile(String path, byte[] content) {
        super(content, path);
        this.path = path;
    }

    /** Returns the files of a jar whose names match a regular expression. */
    static List<PackedFile> in(Resource jar, String names) throws IOException {
        Predicate<String> wanted = Pattern.compile("(?:.*/)?(?:" + names + ")").asMatchPredicate();
        List<PackedFile> files = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(jar.getInputStream()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (wanted.test(entry.getName())) {
                    files.add(new PackedFile(entry.getName(), zip.readAllBytes()));
                }
            }
        }
        return files;
    }

    boolean isAt(String other) {
        return path.equals(other);
    }

    @Override
    public @Nullable String getFilename() {
        return StringUtils.getFilename(path);
    }

    @Override
    public URL getURL() throws IOException {
        return new URL("packed", "", -1, path, new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) {
                return new URLConnection(url) {
                    @Override
                    public void connect() {}

                    @Override
                    public InputStream getInputStream() throws IOException {
                        return PackedFile.this.getInputStream();
                    }
                };
            }
        });
    }
}
