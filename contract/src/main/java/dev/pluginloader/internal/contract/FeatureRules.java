package dev.pluginloader.internal.contract;

import java.util.regex.Pattern;

/** Rules that the build checks ahead and the run time applies. */
public final class FeatureRules {

    /** Of the migration tools' keys, only those of the connection are the host's. */
    private static final Pattern APPLIED_FOR_EACH = Pattern.compile(
            "springsqlinit(schema|data)locations|springmessagesbasename|spring(flyway|liquibase)(?!(url|user|password|driverclassname)$).+");

    private FeatureRules() {}

    /** Whether a package is named {@code internal} or lies below one that is. Its types are never exported. */
    public static boolean isInternal(String packageName) {
        return ("." + packageName + ".").contains(".internal.");
    }

    /** Whether a key of Boot is applied to each merged feature by itself, so that the host need not have it. */
    public static boolean isAppliedForEachFeature(String key) {
        int index = key.indexOf('[');
        return APPLIED_FOR_EACH
                .matcher(FeatureNames.uniform(index < 0 ? key : key.substring(0, index)))
                .matches();
    }
}
