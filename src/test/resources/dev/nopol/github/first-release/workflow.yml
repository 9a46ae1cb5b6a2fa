name: Nopol
on:
  workflow_run: { workflows: [CI], types: [completed] } # CI is the workflow that runs your tests.
  issue_comment: { types: [created] }
jobs:
  repair: # Runs the project's code, so it may only read.
    if: github.event_name != 'issue_comment' || startsWith(github.event.comment.body, '/nopol')
    runs-on: ubuntu-latest
    permissions: { contents: read, pull-requests: read, actions: read }
    steps:
      - uses: OWNER/nopol@v0
        with: { step: repair }
      - uses: actions/upload-artifact@v5
        if: ${{ !cancelled() }}
        with: { name: nopol, path: nopol-results, if-no-files-found: ignore, overwrite: true }
  publish: # May write, so it runs none of the project's code.
    needs: repair
    if: ${{ !cancelled() && needs.repair.result != 'skipped' }}
    runs-on: ubuntu-latest
    permissions: { contents: write, pull-requests: write, issues: write }
    steps:
      - uses: actions/download-artifact@v6
        with: { pattern: nopol, path: nopol-results }
      - uses: OWNER/nopol@v0
        with: { step: publish }
