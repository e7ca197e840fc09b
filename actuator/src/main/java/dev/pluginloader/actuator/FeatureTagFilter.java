package dev.pluginloader.actuator;

import dev.pluginloader.Feature;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import java.util.List;

/**
 * Tags each server request with the feature that handled it. A filter adds to the host's own observation convention,
 * which a convention of ours would replace.
 */
final class FeatureTagFilter implements ObservationFilter {

    private static final String HOST = "none";

    private final List<WebStack> webStacks;

    FeatureTagFilter(List<WebStack> webStacks) {
        this.webStacks = webStacks;
    }

    @Override
    public Observation.Context map(Observation.Context context) {
        for (WebStack stack : webStacks) {
            WebStack.Request request = stack.requestOf(context);
            if (request != null) {
                String feature = stack.ownerOf(request).map(Feature::name).orElse(HOST);
                return context.addLowCardinalityKeyValue(KeyValue.of(FeatureMeters.FEATURE_TAG, feature));
            }
        }
        return context;
    }
}
