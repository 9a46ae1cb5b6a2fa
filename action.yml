name: Nopol
description: Says why a Java build is red, and proposes a fix that the build has proved.
branding:
  icon: check-circle
  color: green

inputs:
  github-token:
    description: The token for fetching and publishing. Project code never sees it.
    default: ${{ github.token }}
  step:
    description: >-
      "repair" runs the project and writes nothing to GitHub; "publish" runs nothing and delivers
      the result; "all" does both and refuses forks; "react" only acknowledges a command.
    default: all
  command:
    description: '"repair" or "scan"; "auto" scans on a schedule and repairs otherwise.'
    default: auto
  working-directory:
    description: The project's folder in the repository.
    default: .
  java-version:
    description: 8, 11, 17, 21 or 25. If empty, the red run's JDK, or else one for the level that the project declares.
    default: ''
  timeout:
    description: A limit such as 90s or 1h30m. If empty, that of .github/nopol.yml, or else 10m.
    default: ''
  min-confidence:
    description: '"low", "medium" or "high". A patch below it opens nothing.'
    default: medium
  labels:
    description: Labels for a new pull request, separated by commas.
    default: ''
  reviewers:
    description: Users to ask for a review of a new pull request, separated by commas.
    default: ''
  draft:
    description: Whether a new pull request is a draft.
    default: 'false'
  title:
    description: >-
      The title of a pull request and its commit. {change} stands for words such as "fix a condition
      in Parser", and {class} for "Parser".
    default: '{change}'
  sign-off:
    description: '"true" signs a commit off as its author; "Name <address>" signs it off so.'
    default: 'false'
  comment-on-changes:
    description: Whether a pull request gets a comment at a line that changes what a test sees.
    default: 'true'
  dry-run:
    description: Whether to write only the job summary, annotations and outputs.
    default: 'false'
  shard:
    description: The part I/N of the work that this job does. Needs "step" to be "repair".
    default: 1/1
  runs:
    description: How often a scan runs the suite. If empty, 20 times.
    default: ''
  results:
    description: The workspace folder that "repair" writes and "publish" reads.
    default: nopol-results
  reports:
    description: A workspace folder with the red build's JUnit XML reports, which saves a test run.
    default: ''
  maven-directory:
    description: A workspace folder to copy to the build's ~/.m2, with settings.xml or repository.
    default: ''
  build-arguments:
    description: Extra arguments for Maven or Gradle, one on each line.
    default: ''
  pass-env:
    description: Names of environment variables that project code may see, separated by commas.
    default: ''

outputs:
  status:
    description: repaired, green, no-patch, flaky, build-failed, error or skipped.
  diagnosis:
    description: fault, changed-behaviour, test-order, compile, format, dependency, environment, flaky or unknown; empty without one.
  confidence:
    description: high, medium or low; empty without a patch.
  patch-file:
    description: The patch for "git apply", relative to the workspace; empty without one.
  pull-request-number:
    description: The pull request that was opened, updated or given a suggestion; else empty.
  pull-request-url:
    description: The address of that pull request.

runs:
  using: docker
  # The release workflow puts the published image here, so a release is pulled and not built.
  image: Dockerfile
