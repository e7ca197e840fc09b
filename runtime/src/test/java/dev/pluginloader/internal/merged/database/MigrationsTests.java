package dev.pluginloader.internal.merged.database;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MigrationsTests {

    /** Users' databases hold tables of these names. */
    @ParameterizedTest
    @CsvSource({
        "billing, flyway_history_billing",
        "Order-Book.v2, flyway_history_order_book_v2",
        "a-feature-with-a-name-that-is-far-too-long-for-a-table, flyway_history_a_feature_with_a_name_that_is_f_6e6bbb5a"
    })
    void aHistoryTableKeepsItsName(String feature, String table) {
        assertThat(Migrations.historyTable(FeatureFlyway.TABLE_PREFIX, feature)).isEqualTo(table);
    }
}
