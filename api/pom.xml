<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.giod</groupId>
    <artifactId>giod-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>giod-api</artifactId>
  <name>giod-api</name>
  <description>The contract, and the WebFlux interfaces generated from it.</description>

  <dependencies>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-webflux</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-context</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>jakarta.annotation</groupId>
      <artifactId>jakarta.annotation-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.openapitools</groupId>
        <artifactId>openapi-generator-maven-plugin</artifactId>
        <version>${openapi-generator.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
            </goals>
            <configuration>
              <inputSpec>${project.basedir}/src/main/resources/openapi.yaml</inputSpec>
              <generatorName>spring</generatorName>
              <apiPackage>dev.giod.api</apiPackage>
              <modelPackage>dev.giod.api.model</modelPackage>
              <!-- Bindings, Data, Flashes, Transfers, Consoles and Switches are missing on purpose: they are lean routes, written by hand. -->
              <apisToGenerate>Access,Devices,Diagnostics,Events,Health,Nodes,Pools</apisToGenerate>
              <generateSupportingFiles>false</generateSupportingFiles>
              <schemaMappings>NameOrNumber=java.lang.Object</schemaMappings>
              <skipIfSpecIsUnchanged>true</skipIfSpecIsUnchanged>
              <cleanupOutput>true</cleanupOutput>
              <configOptions>
                <reactive>true</reactive>
                <interfaceOnly>true</interfaceOnly>
                <useTags>true</useTags>
                <skipDefaultInterface>true</skipDefaultInterface>
                <useSpringBoot4>true</useSpringBoot4>
                <useJackson3>true</useJackson3>
                <useBeanValidation>false</useBeanValidation>
                <includeHttpRequestContext>false</includeHttpRequestContext>
                <requestMappingMode>api_interface</requestMappingMode>
                <openApiNullable>false</openApiNullable>
                <containerDefaultToNull>true</containerDefaultToNull>
                <documentationProvider>none</documentationProvider>
                <annotationLibrary>none</annotationLibrary>
                <hideGenerationTimestamp>true</hideGenerationTimestamp>
              </configOptions>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <!-- All of this module's Java is generated. -->
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.self="override"/>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
