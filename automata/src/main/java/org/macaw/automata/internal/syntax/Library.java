package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The components that one file declares, and those that it imports. */
public final class Library {
  private final String text;
  private final boolean standard;
  private final Map<String, ComponentSyntax> own = new LinkedHashMap<>();
  private final Set<Library> imports = new LinkedHashSet<>();
  private boolean complete = true;

  Library(String text, boolean standard) {
    this.text = text;
    this.standard = standard;
  }

  boolean isStandard() {
    return standard;
  }

  /** Adds a component, or returns the earlier one that has its name. */
  @Nullable ComponentSyntax declare(ComponentSyntax component) {
    return own.putIfAbsent(component.name().text(), component);
  }

  /** The files of the standard library pass on what they import, and no other file does. */
  void addImport(Library other) {
    imports.add(other);
    if (other.standard) {
      imports.addAll(other.imports);
    }
    complete &= other.complete;
  }

  void markIncomplete() {
    complete = false;
  }

  /** Tells whether every import could be read, so that no component can have been missed. */
  public boolean isComplete() {
    return complete;
  }

  /**
   * Returns the components that a name may stand for. The file's own hide the imported ones, and
   * those of imported files hide the standard ones, so that the standard library can grow.
   */
  public List<ComponentSyntax> find(String name) {
    if (own.containsKey(name)) {
      return List.of(own.get(name));
    }
    List<ComponentSyntax> found = imported(name, false);
    return found.isEmpty() ? imported(name, true) : found;
  }

  private List<ComponentSyntax> imported(String name, boolean fromStandard) {
    List<ComponentSyntax> found = new ArrayList<>();
    for (Library other : imports) {
      ComponentSyntax component = other.own.get(name);
      if (component != null && other.standard == fromStandard) {
        found.add(component);
      }
    }
    return found;
  }

  /** Returns the names of all components that the file can use. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>(own.keySet());
    imports.forEach(other -> names.addAll(other.own.keySet()));
    return names;
  }

  /** Returns the text of every file that this one imports, directly or not. */
  public List<String> importedTexts() {
    Set<Library> all = new LinkedHashSet<>();
    addImportsTo(all);
    return all.stream().map(library -> library.text).toList();
  }

  private void addImportsTo(Set<Library> all) {
    for (Library other : imports) {
      if (all.add(other)) {
        other.addImportsTo(all);
      }
    }
  }
}
