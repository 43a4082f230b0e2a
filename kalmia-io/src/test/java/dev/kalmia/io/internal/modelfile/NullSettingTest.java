package dev.kalmia.io.internal.modelfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NullSettingTest {
    @ParameterizedTest
    @ValueSource(strings = {"null", "~", "NULL", ""})
    void aNullSettingIsNotSet(String nothing) {
        assertThat(YamlTree.parse("components: level\nkey: " + nothing + "\n", "m.yaml").entries)
                .containsOnlyKeys("components");
    }

    @Test
    void aColumnCalledNullIsWrittenInQuotesAndReadBack() {
        ModelText text = new ModelText(List.of());
        text.setting(Setting.KEY, List.of("null"));
        assertThat(YamlTree.parse(text.toString(), "m.yaml").placeOf("key").text)
                .isEqualTo("null");
    }
}
