exclude:
  - legacy/
  - "*Generated.java"
skip-tests:
  - NetworkTest
  - com.example.ClockTest#midnight*
build-arguments: -Pci -Dskip.frontend
timeout: 20m
