package dev.pluginloader.internal.merged.failure;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.merged.MergedFeature;
import dev.pluginloader.internal.merged.MergedFeatures;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.export.Exports;
import dev.pluginloader.internal.merged.properties.SharedProperties;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.shared.classpath.HostView;
import dev.pluginloader.internal.shared.errors.FailureText;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.errors.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;

/** Decides what a feature's failure means: the end of the start-up, or the host going on without the feature. */
public final class Failures {

    private static final Log logger = LogFactory.getLog(FeatureManager.class);

    private final MergedHost host;
    private final MergedFeatures features;
    private final Exports exports;
    private final AtomicInteger withdrawals = new AtomicInteger();
    private volatile Stage stage = Stage.DEFINING;

    public Failures(MergedHost host, MergedFeatures features, Exports exports) {
        this.host = host;
        this.features = features;
        this.exports = exports;
    }

    public void reach(Stage next) {
        stage = next;
    }

    /** Runs a step of a feature that is still loaded. If an optional sibling made it fail, it runs again without. */
    public void attempt(MergedFeature feature, Runnable step) {
        while (feature.isLoaded()) {
            int before = withdrawals.get();
            try {
                step.run();
                return;
            } catch (RuntimeException | LinkageError ex) {
                if (ex instanceof StartupAbortedException) {
                    throw ex;
                }
                MergedFeature culprit =
                        features.culpritOf(ex).map(MergedFeature.class::cast).orElse(feature);
                boolean lostSibling = withdrawals.get() != before
                        && FailureText.innermost(ex, NoSuchBeanDefinitionException.class)
                                .isPresent();
                if (!lostSibling) {
                    fail(culprit.isLoaded() || withdrawals.get() != before ? culprit : feature, ex);
                }
            }
        }
    }

    private void fail(MergedFeature feature, Throwable failure) {
        FailureText.innermost(failure, StartupAbortedException.class).ifPresent(earlier -> {
            throw earlier;
        });
        String cause = features.describe(feature, failure);
        String fix = FailureText.remedy(failure);
        if (feature.required()) {
            throw new StartupAbortedException(
                    "Feature '%s' failed to start: %s".formatted(feature.name(), cause),
                    "%s To start without the feature, set pluginloader.feature.%s.required=false or .enabled=false."
                            .formatted(fix, feature.name()),
                    failure);
        }
        host.locks().inHost(() -> {
            boolean knownFix =
                    FailureText.innermost(failure, FeatureException.class).isPresent();
            withdraw(
                    feature,
                    new NotLoadedReason(FeatureStatus.FAILED, knownFix ? cause + "\n" + fix : cause, fix),
                    failure);
            return feature;
        });
    }

    /** Returns what ends the start-up over an optional feature that cannot be taken back. */
    public StartupAbortedException irrevocable(MergedFeature feature, Throwable failure, String obstacle) {
        return new StartupAbortedException(
                "Feature '%s' failed to start: %s%n%nIt is not required, but the host cannot go on without it: %s."
                        .formatted(feature.name(), features.describe(feature, failure), obstacle),
                "%s To start without the feature, set pluginloader.feature.%s.enabled=false."
                        .formatted(FailureText.remedy(failure), feature.name()),
                failure);
    }

    private void withdraw(MergedFeature feature, NotLoadedReason reason, Throwable failure) {
        if (!feature.isLoaded()) {
            return;
        }
        Map<MergedFeature, NotLoadedReason> going = new LinkedHashMap<>(Map.of(feature, reason));
        going.putAll(features.dependantsOf(Map.of(feature.name(), reason)));
        new WithdrawalCheck(host, going.keySet(), stage).first().ifPresent(obstacle -> {
            throw irrevocable(feature, failure, obstacle);
        });
        logger.warn("Feature '%s' is not required and failed to start, so the host goes on without it: %s%n%s"
                .formatted(feature.name(), reason.reason(), maskedStackTrace(feature, failure)));
        going.forEach((dropped, why) -> dropped.markNotLoaded(why, dropped.equals(feature) ? failure : null));
        withdrawals.incrementAndGet();
        List<MergedFeature> dependantsFirst = new ArrayList<>(going.keySet());
        Collections.reverse(dependantsFirst);
        for (MergedFeature dropped : dependantsFirst) {
            HostView.of(host.beans()).ifPresent(view -> view.withdraw(dropped.name()));
            SharedProperties.withdraw(dropped.plan(), host.environment());
            host.placeholders().withdraw(dropped.plan());
            dropped.context().ifPresent(context -> {
                context.properties().takeDecorated();
                if (stage == Stage.RUNNING) {
                    new RunningRegistrations(host, dropped.allBeans()).remove();
                }
                exports.withdraw(context);
                context.beans().hostChanges().undo();
                context.dispose();
            });
        }
    }

    private String maskedStackTrace(MergedFeature feature, Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return Secrets.of(feature, host.environment()).mask(trace.toString());
    }
}
