# Looks for flaky tests every week, on four runners. Save in .github/workflows.
name: Nopol scan
on:
  schedule:
    - cron: '17 3 * * 1'
  workflow_dispatch:
permissions: {}
concurrency: nopol-scan
jobs:
  scan:
    runs-on: ubuntu-latest
    permissions: { contents: read }
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: OWNER/nopol@v0
        with:
          step: repair
          command: scan
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          timeout: 30m
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: nopol-${{ matrix.shard }}
          path: nopol-results
          overwrite: true
  publish:
    needs: scan
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    permissions: { contents: write, pull-requests: write, issues: write }
    steps:
      - uses: actions/download-artifact@v8
        with: { pattern: nopol-*, path: nopol-results }
      - uses: OWNER/nopol/job@v0
        with: { step: publish, command: scan }
