<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.aliasent</groupId>
    <artifactId>aliasent-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>aliasent-conformance</artifactId>
  <name>aliasent conformance</name>
  <description>Holds aliasent against the native getent, and measures it beside its native peers</description>

  <properties>
    <runnable.jar>aliasent-conformance.jar</runnable.jar>
    <runnable.main>org.aliasent.conformance.command.Main</runnable.main>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.aliasent</groupId>
      <artifactId>aliasent-reactive</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.java-diff-utils</groupId>
      <artifactId>java-diff-utils</artifactId>
      <version>4.18</version>
    </dependency>
    <dependency>
      <!-- For AliasDatabaseContract. Whoever implements that has a JUnit of their own. -->
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- The annotations on Vert.x's classes; javac warns without them. -->
      <groupId>io.vertx</groupId>
      <artifactId>vertx-codegen-json</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <!-- Where the tests put their NSS modules, for getent and the library alike. -->
            <LD_LIBRARY_PATH>${project.build.directory}/native</LD_LIBRARY_PATH>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <excludePackageNames>org.aliasent.conformance.*</excludePackageNames>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>thorough</id>
      <activation>
        <property>
          <name>aliasent.thorough</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <!-- RandomEditsTest holds the diff command against the mail servers. -->
          <groupId>org.aliasent</groupId>
          <artifactId>aliasent-examples</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <!-- .ci/run compiles and lints the benchmarks; only conformance/bench runs them. -->
                <id>default-testCompile</id>
                <configuration>
                  <compileSourceRoots>
                    <root>${project.basedir}/src/test/java</root>
                    <root>${project.basedir}/src/bench/java</root>
                  </compileSourceRoots>
                  <annotationProcessorPaths combine.children="append">
                    <path>
                      <groupId>org.openjdk.jmh</groupId>
                      <artifactId>jmh-generator-annprocess</artifactId>
                      <version>${jmh.version}</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
