package dev.kalmia.project;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The direction of the arrows, and the manners of whatever is public. */
class ArchitectureTest {
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.kalmia");

    private static final String[] OUTSIDE_THE_CORE = {"dev.kalmia.io..", "dev.kalmia.cli.."};

    @Test
    void aModelKnowsNoAlgorithm() {
        classes()
                .that()
                .resideInAnyPackage("dev.kalmia.model", "dev.kalmia.internal.linalg", "dev.kalmia.internal.formula")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.kalmia",
                        "dev.kalmia.model",
                        "dev.kalmia.internal.linalg",
                        "..internal.formula",
                        "..internal.origin",
                        "java..",
                        "org..")
                .check(CLASSES);
    }

    @Test
    void filtersAndSmoothersKnowNothingThatIsBuiltOnThem() {
        noClasses()
                .that()
                .resideInAnyPackage(inCore("filter", "smooth", "engine", "kernel", "factor", "bank"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        inCore("fit", "recipe", "track", "steady", "simulate", "gate", "gps", "linear", "nonlinear"))
                .check(CLASSES);
    }

    @Test
    void theEngineKnowsNoRoad() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.smooth", "..engine", "..kernel", "..factor", "..bank")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(inCore("road"))
                .check(CLASSES);
    }

    @Test
    void otherModulesUseOnlyTheRoadAndTheLanguageOfTheCoresInternals() {
        noClasses()
                .that()
                .resideInAnyPackage(OUTSIDE_THE_CORE)
                .should()
                .dependOnClassesThat(resideInAnyPackage("dev.kalmia.internal..")
                        .and(not(resideInAnyPackage("dev.kalmia.internal.road", "dev.kalmia.internal.formula"))))
                .check(CLASSES);
    }

    @Test
    void theGateAndTheFleetKnowNoKindOfModel() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.kalmia.internal.gate", "dev.kalmia.internal.road")
                .and()
                .haveNameNotMatching(".*\\.(Estimators|Estimates|Origin)(\\$.*)?")
                .should()
                .dependOnClassesThat(resideInAnyPackage("dev.kalmia.internal..")
                        .and(not(resideInAnyPackage("dev.kalmia.internal.gate", "dev.kalmia.internal.road"))))
                .check(CLASSES);
    }

    @Test
    void anEstimatorKnowsNoKey() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.kalmia.internal..")
                .and()
                .resideOutsideOfPackage("dev.kalmia.internal.road")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.road\\.(Fleet|KeyFilter|Row|Timeline|Lane)")
                .check(CLASSES);
    }

    @Test
    void nothingAfterTheJobSeesAnArgument() {
        noClasses()
                .that()
                .resideInAPackage("dev.kalmia.cli.internal..")
                .and()
                .resideOutsideOfPackage("..command")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..command")
                .check(CLASSES);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.endsWith("-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void filtersKnowNoSmoother() {
        noClasses()
                .that()
                .resideInAnyPackage(inCore("filter", "engine", "kernel", "factor", "bank"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(inCore("smooth"))
                .check(CLASSES);
    }

    @Test
    void theCoreKnowsNoFile() {
        noClasses()
                .that()
                .resideOutsideOfPackages(OUTSIDE_THE_CORE)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.file\\..*|java\\.io\\.(RandomAccess)?File.*|java\\.net\\..*")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandPrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.kalmia.cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void bytecodeStaysInsideTheKernels() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.kalmia.internal.codegen..", "dev.kalmia.internal.kernel..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.objectweb.asm..")
                .check(CLASSES);
    }

    @Test
    void noPublicSignatureShowsAnInternalOrABorrowedType() {
        assertThat(publicMembers()
                        .filter(member ->
                                !member.getAllInvolvedRawTypes().stream().allMatch(ArchitectureTest::mayBeShown))
                        .map(JavaMember::getFullName))
                .isEmpty();
        assertThat(publicTypes().flatMap(type -> type.getAllClassesSelfIsAssignableTo().stream()))
                .allMatch(ArchitectureTest::mayBeShown);
    }

    @Test
    void noPublicMethodTakesABooleanFlag() {
        assertThat(publicMembers()
                        .filter(member -> member instanceof JavaCodeUnit code
                                && code.getRawParameterTypes().stream()
                                        .anyMatch(type -> type.isEquivalentTo(boolean.class)))
                        .map(JavaMember::getFullName))
                .isEmpty();
    }

    @Test
    void noPublicClassCanBeExtendedButAnException() {
        assertThat(publicTypes()
                        .filter(type -> !type.isInterface() && !type.isEnum() && !type.isAssignableTo(Exception.class)))
                .isNotEmpty()
                .allMatch(type -> type.getModifiers().contains(JavaModifier.FINAL));
    }

    private static String[] inCore(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of("dev.kalmia." + name + "..", "dev.kalmia.internal." + name + ".."))
                .toArray(String[]::new);
    }

    private static boolean mayBeShown(JavaClass type) {
        JavaClass element = type.getBaseComponentType();
        return element.isPrimitive() || resideInAnyPackage("java..").test(element) || isPublic(element);
    }

    private static boolean isPublic(JavaClass type) {
        return type.getName().startsWith("dev.kalmia.")
                && !type.getPackageName().contains(".internal")
                && type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isPublic).orElse(true);
    }

    private static Stream<JavaClass> publicTypes() {
        return CLASSES.stream().filter(ArchitectureTest::isPublic);
    }

    private static Stream<JavaMember> publicMembers() {
        List<JavaModifier> visible = List.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED);
        return publicTypes()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> visible.stream().anyMatch(member.getModifiers()::contains));
    }
}
