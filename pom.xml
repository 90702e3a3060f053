<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.scijava</groupId>
    <artifactId>pom-scijava</artifactId>
    <version>45.0.0</version>
    <relativePath />
  </parent>

  <groupId>quadricfit</groupId>
  <artifactId>Quadric_Fit</artifactId>
  <version>0.2.0</version>

  <name>Quadric Fit</name>
  <description>Fits ellipsoids, cylinders, cones and every other quadric to points, meshes and images in ImageJ and Fiji.</description>
  <inceptionYear>2026</inceptionYear>
  <licenses>
    <license>
      <name>BSD-2-Clause</name>
      <distribution>repo</distribution>
    </license>
  </licenses>

  <!-- The parent demands these entries; "None" stands where the project has none. -->
  <url>None</url>
  <organization>
    <name>Quadric Fit</name>
    <url>None</url>
  </organization>
  <developers>
    <developer>
      <id>quadric-fit</id>
      <name>Quadric Fit developers</name>
      <url>None</url>
      <roles>
        <role>maintainer</role>
      </roles>
    </developer>
  </developers>
  <contributors>
    <contributor>
      <name>None</name>
    </contributor>
  </contributors>
  <mailingLists>
    <mailingList>
      <name>None</name>
      <archive>None</archive>
    </mailingList>
  </mailingLists>
  <scm>
    <connection>scm:git:None</connection>
    <developerConnection>scm:git:None</developerConnection>
    <tag>HEAD</tag>
    <url>None</url>
  </scm>
  <issueManagement>
    <system>None</system>
    <url>None</url>
  </issueManagement>
  <ciManagement>
    <system>None</system>
    <url>None</url>
  </ciManagement>

  <properties>
    <package-name>quadricfit</package-name>
    <license.licenseName>bsd_2</license.licenseName>
    <license.copyrightOwners>Quadric Fit developers</license.copyrightOwners>
    <scijava.jvm.version>8</scijava.jvm.version>
    <scijava.jvm.test.version>17</scijava.jvm.test.version>
    <scijava.jvm.build.version>[17,)</scijava.jvm.build.version>
    <maven.compiler.testRelease>17</maven.compiler.testRelease>
    <jacoco.skip>true</jacoco.skip>
    <!-- What stable Fiji ships; later Fijis run the same bytecode. -->
    <imglib2.version>7.1.2</imglib2.version>
    <scijava-common.version>2.99.0</scijava-common.version>
    <!-- Set on the command line; see docs/development.md. -->
    <fiji.dir />
    <data.dir />
    <windows>false</windows>
    <file />
    <type />
    <only />
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.imagej</groupId>
      <artifactId>ij</artifactId>
    </dependency>
    <dependency>
      <groupId>org.scijava</groupId>
      <artifactId>scijava-common</artifactId>
    </dependency>
    <dependency>
      <groupId>net.imglib2</groupId>
      <artifactId>imglib2</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-params</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.python</groupId>
      <artifactId>jython-slim</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-generator-annprocess</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>${project.basedir}</directory>
        <includes>
          <include>plugins.config</include>
          <include>LICENSE</include>
        </includes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <!-- target/imagej/plugins: the plugin and its libraries, ready for plain ImageJ and for the *IT tests. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>libraries</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeArtifactIds>ij</excludeArtifactIds>
              <outputDirectory>${project.build.directory}/imagej/plugins/jars</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>plugin</id>
            <phase>package</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>${project.groupId}</groupId>
                  <artifactId>${project.artifactId}</artifactId>
                  <version>${project.version}</version>
                  <overWrite>true</overWrite>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}/imagej/plugins</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-Xmx256m -Djava.awt.headless=true</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Starts the program that the demo, accuracy, benchmark or figures profile names. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>program</id>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>test</classpathScope>
              <arguments>
                <argument>-Dfiji.dir=${fiji.dir}</argument>
                <argument>-Ddata.dir=${data.dir}</argument>
                <argument>-Dfile=${file}</argument>
                <argument>-Dtype=${type}</argument>
                <argument>-Donly=${only}</argument>
                <argument>-classpath</argument>
                <classpath />
                <argument>${program}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>2.46.1</version>
        <configuration>
          <java>
            <googleJavaFormat>
              <version>1.28.0</version>
              <reflowLongStrings>true</reflowLongStrings>
            </googleJavaFormat>
          </java>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <configuration>
          <configLocation>config/checkstyle.xml</configLocation>
          <sourceDirectories>src/main/java</sourceDirectories>
          <testSourceDirectories>src/test/java</testSourceDirectories>
          <includeTestSourceDirectory>true</includeTestSourceDirectory>
          <consoleOutput>true</consoleOutput>
        </configuration>
        <dependencies>
          <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>12.3.1</version>
          </dependency>
        </dependencies>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Error Prone and NullAway on the source alone. -->
      <id>typecheck</id>
      <properties>
        <errorprone.args />
      </properties>
      <build>
        <directory>target/typecheck</directory>
        <defaultGoal>clean compile</defaultGoal>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <compilerArgs>
                <arg>-Xlint:rawtypes,unchecked,-options</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-Werror</arg>
                <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=quadricfit ${errorprone.args}</arg>
              </compilerArgs>
              <!-- Java 8's library cannot read JSpecify's annotations without a warning. -->
              <release>11</release>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.12.10</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>demo</id>
      <properties>
        <skipTests>true</skipTests>
        <program>quadricfit.tools.Demo</program>
      </properties>
      <build>
        <defaultGoal>package exec:exec@program</defaultGoal>
      </build>
    </profile>
    <profile>
      <id>accuracy</id>
      <properties>
        <skipTests>true</skipTests>
        <program>quadricfit.tools.AccuracyReport</program>
      </properties>
      <build>
        <defaultGoal>package exec:exec@program</defaultGoal>
      </build>
    </profile>
    <profile>
      <id>benchmark</id>
      <properties>
        <skipTests>true</skipTests>
        <program>quadricfit.tools.SpeedReport</program>
      </properties>
      <build>
        <defaultGoal>package exec:exec@program</defaultGoal>
      </build>
    </profile>
    <profile>
      <id>figures</id>
      <properties>
        <skipTests>true</skipTests>
        <program>quadricfit.tools.Figures</program>
      </properties>
      <build>
        <defaultGoal>package exec:exec@program</defaultGoal>
      </build>
    </profile>
    <profile>
      <!-- The released viewer, for those whose Maven settings name the SciJava repository. -->
      <id>viewer</id>
      <dependencies>
        <dependency>
          <groupId>sc.fiji</groupId>
          <artifactId>3D_Viewer</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
