package org.macaw.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What users may rely on stands by itself, and shares no state between runs. */
class PublicApiTest {
  @Test
  void noPublicSignatureNamesAnInternalType() {
    List<JavaClass> api =
        ArchitectureTest.PRODUCT.stream().filter(PublicApiTest::isPromised).toList();
    assertThat(api)
        .extracting(JavaClass::getName)
        .contains(
            "org.macaw.Macaw",
            "org.macaw.cli.Macaw",
            "org.macaw.automata.result.Result",
            "org.macaw.composition.Options");
    assertThat(api)
        .allSatisfy(
            type ->
                assertThat(
                        exposedBy(type)
                            .filter(
                                exposed ->
                                    exposed.getPackageName().startsWith("org.macaw")
                                        && !isPromised(exposed)))
                    .as(type.getName())
                    .isEmpty());
  }

  @Test
  void noStaticFieldCanChange() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("..grammar")
        .should()
        .beFinal()
        .check(ArchitectureTest.PRODUCT);
  }

  @Test
  void onlyTheCommandsTouchTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ArchitectureTest.COMMANDS)
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(System.class, "setProperty", String.class, String.class)
        .orShould()
        .callMethod(Locale.class, "setDefault", Locale.class)
        .orShould()
        .callMethod(Runtime.class, "addShutdownHook", Thread.class)
        .check(ArchitectureTest.PRODUCT);
  }

  private static boolean isPromised(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.getPackageName().matches(".*\\.internal(\\..*)?")
        && type.getEnclosingClass().map(PublicApiTest::isPromised).orElse(true);
  }

  private static Stream<JavaClass> exposedBy(JavaClass type) {
    Stream<JavaType> supertypes =
        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream());
    return Stream.concat(
        supertypes.flatMap(supertype -> supertype.getAllInvolvedRawTypes().stream()),
        type.getMembers().stream()
            .filter(PublicApiTest::isVisible)
            .flatMap(member -> member.getAllInvolvedRawTypes().stream()));
  }

  private static boolean isVisible(JavaMember member) {
    return member.getModifiers().contains(JavaModifier.PUBLIC)
        || member.getModifiers().contains(JavaModifier.PROTECTED);
  }
}
