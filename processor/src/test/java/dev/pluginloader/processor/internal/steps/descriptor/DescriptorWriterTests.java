package dev.pluginloader.processor.internal.steps.descriptor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.processor.fixture.Workspace;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DescriptorWriterTests extends Workspace {

    @Test
    void aDescriptorCompilesAtTheFileLimit() {
        NavigableSet<String> many = IntStream.range(0, 50_000)
                .mapToObj(i -> "com.acme.billing.invoices.Type" + i)
                .collect(Collectors.toCollection(TreeSet::new));
        DescriptorDraft big = new DescriptorDraft("big");
        big.put(DescriptorList.TYPES, many);
        big.put(DescriptorList.BEAN_CLASSES, many);
        big.put(DescriptorList.CONFIGURATION_CLASSES, many);
        host.java(DescriptorWriter.source(big));

        assertThat(host.compile().list("Big", "TYPES")).isEqualTo(List.copyOf(many));
    }
}
