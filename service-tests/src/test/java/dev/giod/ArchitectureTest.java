package dev.giod;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.giod.database.Database;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RestController;

class ArchitectureTest {
    private static final String[] GROUND = {
        "dev.giod.access",
        "dev.giod.background",
        "dev.giod.database",
        "dev.giod.home",
        "dev.giod.http",
        "dev.giod.naming",
        "dev.giod.start"
    };
    private static final String[] FENCE = {"dev.giod.binding", "dev.giod.device", "dev.giod.node"};
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.giod");

    @Test
    void featuresFormNoCycle() {
        slices().matching("dev.giod.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void whatAllFeaturesStandOnKnowsNoneOfThem() {
        classes()
                .that()
                .resideInAnyPackage(GROUND)
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("dev.giod..")
                        .or(resideInAnyPackage(GROUND))
                        .or(resideInAnyPackage("dev.giod.api..", "dev.giod.engine.channel")))
                .check(PRODUCT);
    }

    @Test
    void whatDecidesWhoHoldsADeviceKnowsNothingOfItsUses() {
        noClasses()
                .that()
                .resideInAnyPackage(FENCE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.giod.transfer..", "dev.giod.console", "dev.giod.diagnostics", "dev.giod.health")
                .check(PRODUCT);
    }

    @Test
    void whatDecidesWhoHoldsADeviceNeverReadsTheWallClock() {
        noClasses()
                .that()
                .resideInAnyPackage(FENCE)
                .or()
                .resideInAnyPackage("dev.giod.background", "dev.giod.database", "dev.giod.engine.region")
                .should()
                .callMethodWhere(target(nameMatching("now|currentTimeMillis|systemUTC")))
                .check(PRODUCT);
    }

    @Test
    void theFrontDoorKnowsNoFeature() {
        classes()
                .that()
                .resideInAPackage("dev.giod.http")
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("dev.giod..")
                        .or(resideInAnyPackage(
                                "dev.giod.http",
                                "dev.giod.access",
                                "dev.giod.start",
                                "dev.giod.api..",
                                "dev.giod.engine.channel")))
                .check(PRODUCT);
    }

    @Test
    void onlyTheDatabasePackageTalksToTheDriver() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.giod.database")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework.r2dbc..", "io.r2dbc.postgresql..", "java.sql..")
                .check(PRODUCT);
    }

    @Test
    void movingBytesCostsNoQuery() {
        noClasses()
                .that()
                .resideInAPackage("dev.giod.transfer..")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Database.class)
                .check(PRODUCT);
    }

    @Test
    void controllersAreForTheFrontDoorAlone() {
        classes()
                .that()
                .areAnnotatedWith(RestController.class)
                .should()
                .bePackagePrivate()
                .check(PRODUCT);
    }
}
