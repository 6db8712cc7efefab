package org.macaw.cli.internal.command;

import org.macaw.automata.internal.text.TextFiles;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads either side of a {@code NAME=EXPRESSION}, and refuses several settings in one. */
final class SettingText implements ITypeConverter<String> {
  @Override
  public String convert(String word) {
    String text = TextFiles.normalize(word).strip();
    if (holdsSeveralSettings(text)) {
      throw new TypeConversionException(
          "'" + text + "' runs on into another setting; repeat the option for each");
    }
    return text;
  }

  /** A comma, which is PRISM's separator, can be part of an expression only inside brackets. */
  private static boolean holdsSeveralSettings(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char sign = text.charAt(i);
      if (sign == '(' || sign == '[') {
        depth++;
      } else if (sign == ')' || sign == ']') {
        depth--;
      } else if (depth == 0 && (sign == ',' || sign == ';')) {
        return text.indexOf('=', i) >= 0;
      }
    }
    return false;
  }
}
