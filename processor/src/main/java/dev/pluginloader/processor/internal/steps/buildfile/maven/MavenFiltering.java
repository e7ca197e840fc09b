package dev.pluginloader.processor.internal.steps.buildfile.maven;

import dev.pluginloader.processor.internal.steps.buildfile.Filtering;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import org.apache.maven.model.Model;
import org.apache.maven.shared.filtering.MultiDelimiterInterpolatorFilterReaderLineEnding;
import org.codehaus.plexus.interpolation.PrefixAwareRecursionInterceptor;
import org.codehaus.plexus.interpolation.PrefixedObjectValueSource;
import org.codehaus.plexus.interpolation.PropertiesBasedValueSource;
import org.codehaus.plexus.interpolation.multi.MultiDelimiterStringSearchInterpolator;

/**
 * Fills in {@code @project.version@} and its like with Maven's own filter. It has the pom's values only: this machine's
 * variables and settings may be secrets, and a feature must not copy them into the jar.
 */
final class MavenFiltering implements Filtering {

    private static final List<String> PREFIXES = List.of("pom.", "project.");
    private static final List<String> IMAGES = List.of("jpg", "jpeg", "gif", "bmp", "png", "ico");

    private final Model model;
    private final Properties values;
    private final PluginSettings plugin;

    MavenFiltering(Model model, Properties values, PluginSettings plugin) {
        this.model = model;
        this.values = values;
        this.plugin = plugin;
    }

    @Override
    public boolean appliesTo(String path) {
        String extension = Names.simple(path).toLowerCase(Locale.ROOT);
        return !IMAGES.contains(extension)
                && !plugin.list("nonFilteredFileExtensions").contains(extension);
    }

    @Override
    public void copy(Path from, Path to) throws IOException {
        Optional<String> ofProperties =
                plugin.text("propertiesEncoding").filter(name -> from.toString().endsWith(".properties"));
        Charset encoding = ModuleBuild.charset(ofProperties
                .or(() -> plugin.text("encoding"))
                .orElse(values.getProperty("project.build.sourceEncoding", "UTF-8")));
        LinkedHashSet<String> delimiters = new LinkedHashSet<>(
                plugin.text("useDefaultDelimiters").orElse("true").equals("true")
                                || plugin.list("delimiters").isEmpty()
                        ? List.of("${*}", "@")
                        : List.of());
        delimiters.addAll(plugin.list("delimiters"));
        String escape = plugin.text("escapeString").orElse(null);
        MultiDelimiterStringSearchInterpolator interpolator = new MultiDelimiterStringSearchInterpolator();
        interpolator.setDelimiterSpecs(delimiters);
        interpolator.setEscapeString(escape);
        interpolator.addValueSource(new PropertiesBasedValueSource(values));
        interpolator.addValueSource(new PrefixedObjectValueSource(PREFIXES, model, true));
        try (var in = new MultiDelimiterInterpolatorFilterReaderLineEnding(
                        Files.newBufferedReader(from, encoding),
                        interpolator,
                        !plugin.text("supportMultiLineFiltering").orElse("").equals("false"));
                Writer out = Files.newBufferedWriter(to, encoding)) {
            in.setRecursionInterceptor(new PrefixAwareRecursionInterceptor(PREFIXES, true));
            in.setDelimiterSpecs(delimiters);
            in.setInterpolateWithPrefixPattern(false);
            in.setEscapeString(escape);
            in.transferTo(out);
        } catch (CharacterCodingException ex) {
            throw new BuildException("it is not valid " + encoding + ".", ex);
        }
    }
}
