# The long form of what `nopol init` writes. Repairs red builds, and answers /nopol commands and
# manual runs. Save in .github/workflows; before a release, put @main for @v0.
name: Nopol
on:
  workflow_run:
    workflows: [CI] # The name of the workflow that runs your tests.
    types: [completed]
  issue_comment:
    types: [created]
  workflow_dispatch:
    inputs:
      ref:
        description: A branch, tag or full SHA. If empty, the branch chosen above.
      tests:
        description: The tests to repair, such as ParserTest#empty. If empty, all that fail.
permissions: {}
jobs:
  # Shows at once that a command was heard, which the read-only repair job cannot.
  react:
    if: startsWith(github.event.comment.body, '/nopol')
    runs-on: ubuntu-latest
    permissions: { issues: write, pull-requests: write }
    steps:
      - uses: OWNER/nopol/job@v0
        with: { step: react }
  repair:
    if: >-
      github.event.workflow_run.conclusion == 'failure' || github.event_name == 'workflow_dispatch' ||
      startsWith(github.event.comment.body, '/nopol')
    concurrency: # A newer red run of a branch cancels the older repair.
      group: >-
        nopol ${{ github.event.workflow_run.workflow_id }} ${{ github.event.workflow_run.event }}
        ${{ github.event.workflow_run.head_repository.id }}
        ${{ github.event.workflow_run.head_branch || github.run_id }}
      cancel-in-progress: true
    runs-on: ubuntu-latest
    permissions: { contents: read, pull-requests: read, actions: read }
    steps:
      - uses: OWNER/nopol@v0
        with: { step: repair }
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with: { name: nopol, path: nopol-results, if-no-files-found: ignore, overwrite: true }
  # Also runs after every green run, without an image, to mark what has become outdated.
  publish:
    needs: repair
    if: >-
      !cancelled() && (contains('success failure', needs.repair.result) ||
      github.event.workflow_run.conclusion == 'success')
    runs-on: ubuntu-latest
    permissions: { contents: write, pull-requests: write, issues: write, statuses: write, actions: read }
    steps:
      - uses: actions/download-artifact@v8
        with: { pattern: nopol, path: nopol-results }
      - uses: OWNER/nopol/job@v0
        with: { step: publish }
