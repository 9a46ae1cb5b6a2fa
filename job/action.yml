name: Nopol in your job
description: Runs Nopol on the runner itself, with the job's JDK, caches and services, and no image.
branding:
  icon: check-circle
  color: green

inputs:
  github-token:
    description: The token for fetching and publishing. "repair" needs it only to read.
    default: ${{ github.token }}
  step:
    description: >-
      "repair" follows the failed tests, and uploads its result; "publish" delivers a result, from a
      job that runs none of the project's code; "react" only acknowledges a command.
    default: repair
  command:
    description: '"repair" or "scan".'
    default: auto
  working-directory:
    description: The project's folder in the repository.
    default: .
  timeout:
    description: A limit such as 90s or 1h30m. If empty, that of .github/nopol.yml, or else 10m.
    default: ''
  build-arguments:
    description: Extra arguments for Maven or Gradle, one on each line, such as the failed step's profile.
    default: ''
  reports:
    description: A workspace folder with the JUnit XML reports. If empty, they are searched for.
    default: ''
  results:
    description: The workspace folder that "repair" writes and "publish" reads.
    default: nopol-results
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
    description: The title of a pull request and its commit, with the places {change} and {class}.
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

outputs:
  status:
    description: repaired, green, no-patch, flaky, build-failed, error or skipped.
    value: ${{ steps.nopol.outputs.status }}
  diagnosis:
    description: fault, changed-behaviour, test-order, compile, format, dependency, environment, flaky or unknown; empty without one.
    value: ${{ steps.nopol.outputs.diagnosis }}
  confidence:
    description: high, medium or low; empty without a patch.
    value: ${{ steps.nopol.outputs.confidence }}
  patch-file:
    description: The patch for "git apply", relative to the workspace; empty without one.
    value: ${{ steps.nopol.outputs.patch-file }}
  pull-request-number:
    description: The pull request that was opened, updated or given a suggestion; else empty.
    value: ${{ steps.nopol.outputs.pull-request-number }}
  pull-request-url:
    description: The address of that pull request.
    value: ${{ steps.nopol.outputs.pull-request-url }}

runs:
  using: composite
  steps:
    - id: nopol
      shell: bash
      run: exec bash "$GITHUB_ACTION_PATH/run"
      # The runner makes no variables of a composite action's inputs.
      env:
        INPUT_GITHUB-TOKEN: ${{ inputs.github-token }}
        INPUT_STEP: ${{ inputs.step }}
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_WORKING-DIRECTORY: ${{ inputs.working-directory }}
        INPUT_TIMEOUT: ${{ inputs.timeout }}
        INPUT_BUILD-ARGUMENTS: ${{ inputs.build-arguments }}
        INPUT_REPORTS: ${{ inputs.reports }}
        INPUT_RESULTS: ${{ inputs.results }}
        INPUT_MIN-CONFIDENCE: ${{ inputs.min-confidence }}
        INPUT_LABELS: ${{ inputs.labels }}
        INPUT_REVIEWERS: ${{ inputs.reviewers }}
        INPUT_DRAFT: ${{ inputs.draft }}
        INPUT_TITLE: ${{ inputs.title }}
        INPUT_SIGN-OFF: ${{ inputs.sign-off }}
        INPUT_COMMENT-ON-CHANGES: ${{ inputs.comment-on-changes }}
        INPUT_DRY-RUN: ${{ inputs.dry-run }}
        # Set after a green push that can have outdated only our pull request, and no comment.
        NOPOL_GREEN_BRANCH: >-
          ${{ github.event.workflow_run.conclusion == 'success' && github.event.workflow_run.event == 'push' &&
          (github.event.workflow_run.head_branch == github.event.repository.default_branch ||
          !github.event.workflow_run.pull_requests[0]) && github.event.workflow_run.head_branch || '' }}
    - if: ${{ !cancelled() && steps.nopol.outputs.artifact }}
      uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
      with:
        name: ${{ steps.nopol.outputs.artifact }}
        path: ${{ inputs.results }}
        if-no-files-found: ignore
