package dev.giod.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.giod.engine.channel.Provider;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .importUrl(Engine.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void usesNeitherSpringNorReactor() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "reactor..")
                .check(ENGINE);
    }

    @Test
    void hasNoCycleBetweenPackages() {
        slices().matching("dev.giod.(**)").should().beFreeOfCycles().check(ENGINE);
    }

    @Test
    void buffersStandAlone() {
        classes()
                .that()
                .resideInAPackage("..engine.buffer")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("..engine.buffer", "java..", "io.netty..", "org.jspecify..")
                .check(ENGINE);
    }

    @Test
    void builtInDriversUseOnlyWhatAPlugInCan() {
        noClasses()
                .that()
                .resideInAnyPackage("..engine.drivers..", "..engine.console")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.giod.engine", "..engine.region", "..engine.buffer")
                .check(ENGINE);
        slices().matching("..engine.drivers.(*)..")
                .should()
                .notDependOnEachOther()
                .check(ENGINE);
    }

    @Test
    void theCoreKnowsNoDriver() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..engine.drivers..", "..engine.console")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..engine.drivers..", "..engine.console")
                .check(ENGINE);
    }

    @Test
    void onlyRegionsAnswerControlBlocks() {
        classes()
                .that()
                .areAssignableTo(Provider.class)
                .should()
                .resideInAnyPackage("..engine.channel", "..engine.region")
                .check(ENGINE);
    }

    @Test
    void theCoreInterruptsNoThread() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..engine.drivers..", "..engine.console")
                .should()
                .callMethod(Thread.class, "interrupt")
                .orShould()
                .callMethod(ThreadPoolExecutor.class, "shutdownNow")
                .orShould()
                .callMethod(ScheduledThreadPoolExecutor.class, "shutdownNow")
                .check(ENGINE);
    }
}
