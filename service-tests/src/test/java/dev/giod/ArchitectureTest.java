package dev.giod;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.giod.database.Listing;
import dev.giod.database.SqlRepository;
import dev.giod.http.LeanRoute;
import org.junit.jupiter.api.Test;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;

class ArchitectureTest {
    private static final String[] BASE = {
        "dev.giod.access",
        "dev.giod.background",
        "dev.giod.database..",
        "dev.giod.failure",
        "dev.giod.home",
        "dev.giod.http..",
        "dev.giod.naming",
        "dev.giod.start"
    };
    private static final String[] FENCE = {
        "dev.giod.*.binding", "dev.giod.*.device", "dev.giod.*.node",
    };
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importUrl(Giod.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.giod.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theDataServerStandsOnTheAgentAndTheAgentOnTheScheduler() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("data")
                .definedBy("dev.giod.data..")
                .layer("agent")
                .definedBy("dev.giod.agent..")
                .layer("scheduler")
                .definedBy("dev.giod.scheduler..")
                .whereLayer("data")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("agent")
                .mayOnlyBeAccessedByLayers("data")
                .whereLayer("scheduler")
                .mayOnlyBeAccessedByLayers("agent")
                .check(PRODUCT);
    }

    @Test
    void whatAllFeaturesStandOnKnowsNoneOfThem() {
        classes()
                .that()
                .resideInAnyPackage(BASE)
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("dev.giod..")
                        .or(resideInAnyPackage(BASE))
                        .or(resideInAnyPackage("dev.giod.api..", "dev.giod.engine.channel")))
                .check(PRODUCT);
    }

    /** {@code FunctionFilesTest} holds the SQL to the same rule. */
    @Test
    void whatDecidesWhoHoldsADeviceKnowsNothingOfItsUses() {
        noClasses()
                .that()
                .resideInAnyPackage(FENCE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.giod.data..", "dev.giod.*.run", "dev.giod.*.health")
                .check(PRODUCT);
    }

    @Test
    void whatDecidesWhoHoldsADeviceNeverReadsTheWallClock() {
        noClasses()
                .that()
                .resideInAnyPackage(FENCE)
                .or()
                .resideInAnyPackage("dev.giod.background", "dev.giod.database..", "dev.giod.engine.region")
                .should()
                .callMethodWhere(target(nameMatching("now|currentTimeMillis|systemUTC")))
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("dev.giod"));
    }

    /** {@code ContractTest} shows that it knows none by its tag either. */
    @Test
    void theFrontDoorKnowsNoFeature() {
        classes()
                .that()
                .resideInAPackage("dev.giod.http..")
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("dev.giod..")
                        .or(resideInAnyPackage(
                                "dev.giod.http..",
                                "dev.giod.access",
                                "dev.giod.failure",
                                "dev.giod.start",
                                "dev.giod.api..",
                                "dev.giod.engine.channel")))
                .check(PRODUCT);
    }

    @Test
    void onlyRoutesAndControllersKnowOfHttp() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.giod.http..", "dev.giod.data.web..")
                .and()
                .doNotImplement(LeanRoute.class)
                .and()
                .haveSimpleNameNotEndingWith("Routes")
                .and()
                .areNotAnnotatedWith(RestController.class)
                .should()
                .dependOnClassesThat(resideInAnyPackage("dev.giod.http..", "reactor.netty.http.server..")
                        .or(resideInAnyPackage("dev.giod.api").and(simpleNameEndingWith("Api")))
                        .or(type(ResponseEntity.class)))
                .check(PRODUCT);
    }

    @Test
    void onlyTheDatabasePackageTalksToTheDriver() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.giod.database..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework.r2dbc..", "io.r2dbc.postgresql..", "java.sql..")
                .check(PRODUCT);
    }

    @Test
    void aFeaturesSqlIsInItsOwnRepository() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.giod.database")
                .and()
                .areNotAssignableTo(SqlRepository.class)
                .should()
                .dependOnClassesThat(type(Listing.class))
                .check(PRODUCT);
        classes()
                .that()
                .areAssignableTo(SqlRepository.class)
                .and()
                .resideOutsideOfPackage("dev.giod.database")
                .should()
                .bePackagePrivate()
                .check(PRODUCT);
    }

    @Test
    void movingBytesCostsNoQuery() {
        noClasses()
                .that()
                .resideInAPackage("dev.giod.data..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.giod.database..")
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
