package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** However a file is saved, and wherever it is read, the answer is the same. */
class SavedFilesTest {
  @TempDir Path directory;

  private static String answer(Sample sample, Path file, String... options) throws IOException {
    Run run = sample.run("solve", file, ObjectArrays.concat(options, "--csv"));
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  private String answer(Sample sample, String text, String charset) throws IOException {
    Path file = directory.resolve(sample.fileName);
    return answer(sample, Files.write(file, text.getBytes(Charset.forName(charset))));
  }

  @ParameterizedTest
  @EnumSource
  void encodingsLineEndsAndBlanks(Sample sample) throws IOException {
    String text = sample.text();
    String expected = answer(sample, text, "UTF-8");
    assertThat(answer(sample, "\uFEFF" + text.replace("\n", "\r\n"), "UTF-8")).isEqualTo(expected);
    assertThat(answer(sample, "\uFEFF" + text.replace('\n', '\r'), "UTF-16LE")).isEqualTo(expected);
    assertThat(answer(sample, "\n" + text.replace("  ", "\t"), "UTF-16BE")).isEqualTo(expected);
    assertThat(answer(sample, "\uFEFF" + text.strip(), "UTF-32LE")).isEqualTo(expected);
    assertThat(answer(sample, text.replace(' ', '\u00A0'), "windows-1252")).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PROPERTIES")
  void namesInAnyAlphabet(Sample sample) throws IOException {
    String expected = answer(sample, sample.text(), "UTF-8");
    for (String name : List.of("Диск", "磁盘", "डिस्क", "قرص")) {
      assertThat(answer(sample, sample.text().replace("Disk", name), "UTF-8"))
          .isEqualTo(expected.replace("Disk", name));
    }
    String mixed = sample.text().replaceFirst("Disk", "Me\u0301moire").replace("Disk", "Mémoire");
    assertThat(answer(sample, mixed, "UTF-8")).isEqualTo(expected.replace("Disk", "Mémoire"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, windows-1252, Café",
    "UTF-16, UTF-8, Диск",
    "UTF-16, windows-1252, Café",
    "ISO-8859-1, UTF-8, Café",
    "ISO-8859-1, windows-1252, Œuvre",
    "no-such-code, windows-1252, Café",
    "windows-1251, windows-1251, Диск",
    "Shift_JIS, Shift_JIS, ディスク"
  })
  void aDeclaredEncodingCountsOnlyIfItCanBeTrue(String declared, String actual, String name)
      throws IOException {
    String text = Sample.JMVA.text().replace("UTF-8", declared).replace("Disk", name);
    assertThat(answer(Sample.JMVA, text, actual)).contains(",count," + name + ",");
  }

  @ParameterizedTest
  @EnumSource
  void aPathWithSpacesAndCapitalsInAnyLocale(Sample sample) throws IOException {
    Path plain = sample.save(directory, sample.text());
    Path folder = Files.createDirectory(directory.resolve("my models (old)"));
    Path odd = Files.copy(plain, folder.resolve("A " + sample.fileName.toUpperCase(Locale.ROOT)));
    Path wrong = sample.save(folder, sample.text() + sample.text());
    String expected = answer(sample, plain);
    String complaint = sample.run("check", wrong).err();
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(answer(sample, odd)).isEqualTo(expected);
        assertThat(sample.run("check", wrong).err()).contains("error").isEqualTo(complaint);
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void optionsAreReadLikeFiles() throws IOException {
    Path file = Sample.PRISM.save(directory, Sample.PRISM.text().replace("life", "durée"));
    String property = "\"santé\": S=? [ \"whole\" ]";
    assertThat(
            answer(
                Sample.PRISM,
                file,
                "--set",
                "dure\u0301e\u00A0= 2",
                "--property",
                property,
                "--measure",
                "sante\u0301"))
        .isEqualTo(answer(Sample.PRISM, file, "--set", "durée=2", "--property", property));
  }

  @Test
  void aNameIsNeverAFormula() throws IOException {
    String text = Sample.JMVA.text().replace("Disk", "=1+1").replace("Pool", "@A1");
    assertThat(answer(Sample.JMVA, text, "UTF-8"))
        .contains(",'=1+1,", ",'@A1,")
        .doesNotContainPattern(",\"?[=@]");
  }
}
