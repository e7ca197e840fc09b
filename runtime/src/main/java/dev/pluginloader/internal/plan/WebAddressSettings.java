package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** Where and when a standalone feature is served, as far as its settings say. */
public record WebAddressSettings(
        Optional<String> contextPath, Optional<String> hostname, OptionalInt port, boolean lazy) {

    private static final int MAX_PORT = 65_535;

    static WebAddressSettings of(Function<EntryKey, Optional<Setting>> settings) {
        Optional<Setting> port = settings.apply(EntryKey.PORT);
        if (port.filter(setting -> !setting.text().matches("\\d{1,5}") || Integer.parseInt(setting.text()) > MAX_PORT)
                .isPresent()) {
            throw new FeatureException(
                    port.get() + " is no port.", "Give a number up to 65535, or 0 for any free port.");
        }
        Optional<Setting> hostname = settings.apply(EntryKey.HOSTNAME);
        if (hostname.filter(setting -> port.isPresent() || !setting.text().matches("[\\w-]+(\\.[\\w-]+)*"))
                .isPresent()) {
            throw new FeatureException(
                    hostname.get() + " is no name on the host's port.",
                    "Write it like shop.example.com, without a scheme or a path, and give the entry no port.");
        }
        return new WebAddressSettings(
                settings.apply(EntryKey.CONTEXT_PATH).map(setting -> path(setting.text(), setting.toString())),
                hostname.map(setting -> setting.text().toLowerCase(Locale.ROOT)),
                port.isPresent() ? OptionalInt.of(Integer.parseInt(port.get().text())) : OptionalInt.empty(),
                settings.apply(EntryKey.LAZY).map(Setting::flag).orElse(false));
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
