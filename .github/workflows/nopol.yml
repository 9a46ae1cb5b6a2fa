# The jobs behind a user's own nopol.yml, which `nopol init` writes. docs/action.md has the inputs.
name: Nopol
on:
  workflow_call:
    inputs:
      repair-in:
        description: '"container", or "job" if the job action follows the tests in their own workflow.'
        type: string
        default: container
      java-version: { type: string, default: '' }
      working-directory: { type: string, default: . }
      timeout: { type: string, default: '' }
      build-arguments: { type: string, default: '' }
      min-confidence: { type: string, default: medium }
      labels: { type: string, default: '' }
      reviewers: { type: string, default: '' }
      draft: { type: boolean, default: false }
      title: { type: string, default: '{change}' }
      sign-off: { type: string, default: 'false' }
      comment-on-changes: { type: boolean, default: true }
      dry-run: { type: boolean, default: false }
    secrets:
      github-token:
        description: Publishes in place of the job's token. The repair job never gets it.
        required: false

jobs:
  # Runs the project's code, so it may only read.
  repair:
    if: >-
      github.event.workflow_run.conclusion == 'failure' && inputs.repair-in != 'job' ||
      startsWith(github.event.comment.body, '/nopol') || github.event_name == 'workflow_dispatch'
    concurrency: # A newer red run of a branch cancels the older repair.
      group: >-
        nopol ${{ inputs.working-directory }} ${{ github.event.workflow_run.workflow_id }}
        ${{ github.event.workflow_run.event }} ${{ github.event.workflow_run.head_repository.id }}
        ${{ github.event.workflow_run.head_branch || github.run_id }}
      cancel-in-progress: true
    runs-on: ubuntu-latest
    permissions: { contents: read, pull-requests: read, actions: read }
    outputs:
      artifact: ${{ steps.upload.outputs.artifact-id }}
    steps:
      # Nopol itself, at this file's commit, so that a fork or a pinned SHA runs its own code.
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          repository: ${{ job.workflow_repository }}
          ref: ${{ job.workflow_sha }}
          path: nopol
          persist-credentials: false
      # What setup-java cached for the tests. It is never saved, so project code cannot poison it.
      - id: cache
        uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
        with:
          path: /home/runner/.m2/repository
          key: setup-java-Linux-x64-maven-
          restore-keys: setup-java-Linux-x64-maven-
      - if: steps.cache.outputs.cache-matched-key
        run: mkdir m2 && mv ~/.m2/repository m2
      - uses: ./nopol
        with:
          step: repair
          maven-directory: m2
          java-version: ${{ inputs.java-version }}
          working-directory: ${{ inputs.working-directory }}
          timeout: ${{ inputs.timeout }}
          build-arguments: ${{ inputs.build-arguments }}
      - id: upload
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: nopol-${{ job.check_run_id }}
          path: nopol-results
          if-no-files-found: ignore

  # May write, so it runs none of the project's code. Also tidies up after a green branch.
  publish:
    needs: repair
    if: >-
      !cancelled() && (contains('success failure', needs.repair.result) ||
      github.event.workflow_run.conclusion == 'failure' && inputs.repair-in == 'job' ||
      github.event.workflow_run.conclusion == 'success' && github.event.workflow_run.event == 'push' &&
      (github.event.workflow_run.head_branch == github.event.repository.default_branch ||
      !github.event.workflow_run.pull_requests[0]))
    runs-on: ubuntu-latest
    permissions: { contents: write, pull-requests: write, issues: write, statuses: write, actions: read }
    steps:
      - if: needs.repair.outputs.artifact
        uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          artifact-ids: ${{ needs.repair.outputs.artifact }}
          path: nopol-results
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          repository: ${{ job.workflow_repository }}
          ref: ${{ job.workflow_sha }}
          path: nopol
          persist-credentials: false
      - uses: ./nopol/job
        with:
          step: publish
          github-token: ${{ secrets.github-token || github.token }}
          working-directory: ${{ inputs.working-directory }}
          min-confidence: ${{ inputs.min-confidence }}
          labels: ${{ inputs.labels }}
          reviewers: ${{ inputs.reviewers }}
          draft: ${{ inputs.draft }}
          title: ${{ inputs.title }}
          sign-off: ${{ inputs.sign-off }}
          comment-on-changes: ${{ inputs.comment-on-changes }}
          dry-run: ${{ inputs.dry-run }}
