package org.macaw.automata.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.problem.ModelException;

class TextFilesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void readsWhatEditorsWrite(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "café,\u00A0€\r\nb\rc";
    Path file = Files.write(directory.resolve("m"), text.getBytes(Charset.forName(charset)));
    assertThat(TextFiles.read(file)).isEqualTo("café, €\nb\nc");
  }

  @Test
  void saysWhyAFileCannotBeRead() throws IOException {
    Path binary = Files.write(directory.resolve("binary"), new byte[] {'P', 'K', 3, 0, 0});
    Path huge = Files.write(directory.resolve("huge"), new byte[17 << 20]);
    assertThatThrownBy(() -> TextFiles.read(directory.resolve("absent")))
        .isInstanceOf(ModelException.class)
        .hasMessageEndingWith("absent: no such file");
    assertThatThrownBy(() -> TextFiles.read(directory)).hasMessageContaining("is a directory");
    assertThatThrownBy(() -> TextFiles.read(binary)).hasMessageContaining("not a text file");
    assertThatThrownBy(() -> TextFiles.read(huge)).hasMessageContaining("larger than 16 MB");
  }
}
