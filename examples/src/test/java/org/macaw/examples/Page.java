package org.macaw.examples;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The examples on one Markdown page of the manual. */
record Page(List<ModelBlock> models, List<Command> commands, List<JavaSnippet> snippets) {
  private static final Pattern FENCE = Pattern.compile("(?ms)^( *)```(\\w*)\\n(.*?)^ *```$");
  private static final Pattern FILE_NAME =
      Pattern.compile("\\A(?://|#) *([\\w-]+\\.(?:macaw|x?lqn))");
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

  /** A model, under the name in its first comment or else one made from its line. */
  record ModelBlock(String fileName, String text) {}

  /** A command, and the output shown under it, which may be none. */
  record Command(String line, List<String> output) {
    List<String> arguments() {
      return WORD.matcher(line)
          .results()
          .map(word -> word.group())
          .takeWhile(word -> !word.startsWith("#"))
          .skip(1)
          .map(word -> QUOTED.matcher(word).replaceAll("$1$2"))
          .toList();
    }
  }

  static Page parse(String markdown) {
    Page page = new Page(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    FENCE
        .matcher(markdown)
        .results()
        .forEach(
            block -> {
              String text = block.group(3).indent(-block.group(1).length());
              if (block.group(2).equals("macaw") || block.group(2).equals("lqn")) {
                long line = markdown.substring(0, block.start()).lines().count() + 1;
                String name =
                    FILE_NAME
                        .matcher(text)
                        .results()
                        .map(found -> found.group(1))
                        .findFirst()
                        .orElse("line-" + line + ".macaw");
                page.models.add(new ModelBlock(name, text));
              } else if (block.group(2).equals("java")) {
                page.snippets.add(new JavaSnippet(text, new ArrayList<>()));
              } else if (block.group(2).equals("output")) {
                Iterables.getLast(page.snippets).output().addAll(text.lines().toList());
              } else {
                page.addCommands(text);
              }
            });
    return page;
  }

  private void addCommands(String block) {
    List<String> output = new ArrayList<>();
    for (String line : block.lines().toList()) {
      if (line.startsWith("$ ./macaw ")) {
        output = new ArrayList<>();
        commands.add(new Command(line.substring(2), output));
      } else if (line.startsWith("./macaw ")) {
        commands.add(new Command(line, List.of()));
      } else if (line.startsWith("$ ")) {
        output = new ArrayList<>();
      } else {
        output.add(line);
      }
    }
  }
}
