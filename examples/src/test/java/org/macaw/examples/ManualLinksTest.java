package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Checks that the manual's links lead somewhere, and that each page can be reached. */
class ManualLinksTest {
  private static final Pattern FENCED_BLOCK = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern CODE_SPAN = Pattern.compile("`[^`]*`");
  private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  @Test
  void everyRelativeLinkAndAnchorResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : ManualTest.pages()) {
      for (String link : links(page)) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageIsInTheIndexOfItsSection() throws IOException {
    for (Path page : ManualTest.pages()) {
      Path index = page.resolveSibling("README.md");
      if (!page.equals(index)) {
        assertThat(links(index)).as("%s", index).contains(page.getFileName().toString());
      } else if (page.getParent() != null) {
        assertThat(links(Path.of("README.md")).stream().map(Path::of)).contains(page);
      }
    }
  }

  private static List<String> links(Path page) throws IOException {
    String text = CODE_SPAN.matcher(prose(page)).replaceAll("");
    return RELATIVE_LINK.matcher(text).results().map(link -> link.group(1)).toList();
  }

  /** Returns the anchors that GitHub makes of the page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return FENCED_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }
}
