# Trixie no longer has JDK 17.
FROM debian:bookworm-slim AS jdk17
RUN apt-get update \
    && apt-get install -y --no-install-recommends openjdk-17-jdk-headless \
    && mv /usr/lib/jvm/java-17-openjdk-* /jdk17

# Debian has neither JDK 8 nor 11, and builds its own Maven with newer ones.
FROM maven:3.9-eclipse-temurin-8 AS jdk8
FROM eclipse-temurin:11-jdk AS jdk11

FROM debian:trixie-slim AS tools
# Wrappers download with curl and unzip, build plugins call git, and tests that draw need a font.
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        openjdk-21-jdk-headless openjdk-25-jdk-headless cvc4 \
        ca-certificates curl unzip git fontconfig fonts-dejavu-core libharfbuzz0b \
    && rm -rf /var/lib/apt/lists/*
COPY --from=jdk8 /usr/share/maven /usr/share/maven
RUN ln -s /usr/share/maven/bin/mvn /usr/bin/mvn
COPY --from=jdk8 /opt/java/openjdk /usr/lib/jvm/java-8
COPY --from=jdk11 /opt/java/openjdk /usr/lib/jvm/java-11
COPY --from=jdk17 /jdk17 /usr/lib/jvm/java-17
COPY --from=jdk17 /etc/java-17-openjdk /etc/java-17-openjdk
ENV JAVA_HOME=/usr/lib/jvm/java-17 LANG=C.UTF-8

FROM tools AS build
COPY pom.xml LICENSE NOTICE /source/
COPY licenses /source/licenses
COPY src /source/src
RUN mvn --batch-mode --quiet --file /source/pom.xml -Dquick -Dmaven.test.skip package

FROM tools
COPY --from=build /source/target/nopol.jar /opt/nopol/nopol.jar
COPY bin/nopol-in-image /usr/local/bin/nopol
# Project code runs as this user. The runner mounts its files and the workspace below /github and
# Docker's socket in /run, so closing those two folders hides them, whatever their own modes are.
ENV NOPOL_UID=61000
RUN useradd --uid "$NOPOL_UID" --no-log-init --no-create-home --shell /usr/sbin/nologin nopol \
    && mkdir -p /github \
    && chmod 700 /github /run
# No USER and no WORKDIR: the runner needs root and sets the directory itself.
ENTRYPOINT ["/usr/local/bin/nopol"]
CMD ["action"]
