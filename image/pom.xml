<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.giod</groupId>
    <artifactId>giod-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>giod-image</artifactId>
  <name>giod-image</name>
  <description>Recognises and downloads image files, for gioctl and for the service.</description>
</project>
