package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;

/** Where and when a standalone feature is served, as far as its settings say. */
public record WebAddressSettings(
        Optional<String> contextPath, Optional<String> hostname, OptionalInt port, boolean lazy) {

    private static final int MAX_PORT = 65_535;

    /** Returns nothing for a merged feature. Refuses the keys that cannot work with the way in which a feature runs. */
    static Optional<WebAddressSettings> of(String feature, Entry entry, Optional<Descriptor> descriptor) {
        BiConsumer<EntryKey, String> refuse = (key, why) -> entry.setting(key).ifPresent(setting -> {
            throw new FeatureException(
                    "Feature '%s' %s: %s.".formatted(feature, why, setting), "Remove " + key.key() + ".");
        });
        if (descriptor.isEmpty() && entry.flag(EntryKey.STANDALONE, false)) {
            throw new FeatureException(
                    "Feature '" + feature + "' is standalone, but it has no descriptor.",
                    "Set up pluginloader's build plugin, and rebuild the host.");
        }
        if (descriptor.filter(Descriptor::isStandalone).isEmpty()) {
            EntryKey.STANDALONE_ONLY.forEach(
                    key -> refuse.accept(key, "is merged, and this key is for a standalone feature"));
            return Optional.empty();
        }
        boolean exports = !entry.list(EntryKey.EXPORTS).isEmpty();
        if (exports && entry.flag(EntryKey.LAZY, false)) {
            refuse.accept(EntryKey.LAZY, "has exports, so it cannot be lazy");
        }
        if (exports && !entry.list(EntryKey.HIDE).isEmpty()) {
            refuse.accept(EntryKey.HIDE, "is standalone, so others can inject just what it lists under exports");
        }
        if (entry.flag(EntryKey.SHARE_PROPERTIES, false)) {
            refuse.accept(EntryKey.SHARE_PROPERTIES, "is standalone, and applies its own properties");
        }
        return Optional.of(of(entry));
    }

    private static WebAddressSettings of(Entry entry) {
        Optional<Setting> port = entry.setting(EntryKey.PORT);
        if (port.filter(setting -> !setting.text().matches("\\d{1,5}") || Integer.parseInt(setting.text()) > MAX_PORT)
                .isPresent()) {
            throw new FeatureException(
                    port.get() + " is no port.", "Give a number up to 65535, or 0 for any free port.");
        }
        Optional<Setting> hostname = entry.setting(EntryKey.HOSTNAME);
        if (hostname.filter(setting -> port.isPresent() || !setting.text().matches("[\\w-]+(\\.[\\w-]+)*"))
                .isPresent()) {
            throw new FeatureException(
                    hostname.get() + " is no name on the host's port.",
                    "Write it like shop.example.com, without a scheme or a path, and give the entry no port.");
        }
        return new WebAddressSettings(
                entry.setting(EntryKey.CONTEXT_PATH).map(setting -> path(setting.text(), setting.toString())),
                hostname.map(setting -> setting.text().toLowerCase(Locale.ROOT)),
                port.isPresent() ? OptionalInt.of(Integer.parseInt(port.get().text())) : OptionalInt.empty(),
                entry.flag(EntryKey.LAZY, false));
    }

    /** Returns a path as a servlet container has it: with a slash before each segment, and so empty for the root. */
    public static String path(String written, String place) {
        String path = ("/" + written.strip()).replaceAll("/+", "/").replaceFirst("/$", "");
        if (!path.matches("(/(?!\\.+(/|$))[\\p{L}\\d._~@+-]+)*")) {
            throw new FeatureException(
                    place + " is no context path.",
                    "Write it like /shop, with letters, digits, dots, dashes and underscores.");
        }
        return path;
    }
}
