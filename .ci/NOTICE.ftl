<#-- The build fills this in as target/notice/NOTICE; NoticeIT keeps the file NOTICE equal to it. -->
<#-- What a library's POM does not say, by its group or its coordinates. -->
<#assign apache = "Copyright 2001-2026 The Apache Software Foundation. This product includes software developed\n  at The Apache Software Foundation (https://www.apache.org/).">
<#assign remarks = {
  "com.fasterxml.jackson.core": "Copyright 2007-, Tatu Saloranta.",
  "com.fasterxml.jackson.core:jackson-core": "Copyright 2007-, Tatu Saloranta. Holds MIT-licensed copies of FastDoubleParser (Copyright 2023\n  Werner Randelshofer) and Schubfach (Copyright 2018-2020 Raffaello Giulietti).",
  "com.github.javaparser": "Used under Apache-2.0.",
  "com.martiansoftware": "Used under LGPL-2.1. Its notices for the BSD-style code that it builds on are in the jar's\n  /licenses folder.",
  "commons-codec": apache,
  "commons-io": apache,
  "fr.inria.gforge.spoon": "Copyright INRIA and contributors. Used under MIT.",
  "javax.inject": "Copyright 2009 The JSR-330 Expert Group.",
  "org.apache.commons": apache,
  "org.codehaus.plexus": "Copyright The Codehaus Foundation. This product includes software developed by the Indiana\n  University Extreme! Lab, The Apache Software Foundation, ThoughtWorks, javolution and Rome.",
  "org.eclipse.jgit": "Copyright 2007 Eclipse Foundation, Inc. and its licensors. Holds the\n  MIT-licensed SHA-1 UbcCheck, Copyright 2017 Marc Stevens and Dan Shumow.",
  "org.kohsuke": "Copyright Kohsuke Kawaguchi and other contributors.",
  "org.ow2.asm": "Copyright INRIA, France Telecom.",
  "org.slf4j": "Copyright 2004-2022 QOS.ch Sarl.",
  "tools.aqua:jconstraints-core": "Only its copy of jSMTLIB is bundled.",
  "tools.aqua:turnkey-support": "Copyright its authors.",
  "tools.aqua:z3-turnkey": "Holds Z3, under MIT, Copyright Microsoft Corporation. Its Windows build comes with Microsoft's\n  redistributable Visual C++ runtime."
}>
Nopol
Copyright 2026 The authors of this repository
Licensed under the Apache License, Version 2.0; see LICENSE.

This is an independent implementation of the method of DeMarco, Xuan, Le Berre and Monperrus,
"Automatic Repair of Buggy If Conditions and Missing Preconditions with SMT" (2014). It holds no
code of their tool.

nopol.jar bundles the libraries below, with their classes unchanged. The build lists them, each with
the licences that it declares. The licences' texts are in LICENSE and licenses/, and in the jar
under META-INF. pom.xml fixes the versions; each library's source is published with it, under the
Maven coordinates given here. To use your own build of one, the LGPL ones included, change pom.xml
and run `mvn package`, or put it before nopol.jar on the class path of dev.nopol.cli.Main.

<#list dependencyMap as library>
<#assign group = library.key.groupId, name = group + ":" + library.key.artifactId>
${name} (${library.value?join("; ")})
<#if (remarks[name]!remarks[group]!"") != "">
  ${remarks[name]!remarks[group]}
</#if>
</#list>

CVC4, cvc5, Maven and the JDKs are separate programs. The container image takes them from Debian,
with their notices under /usr/share/doc.
