name: Release

# Releases the version in pom.xml: the image, the jar, and the tags vX.Y.Z and vX. The tags are on
# a commit whose action.yml names the image by its digest and whose job/release names the jar by
# its checksum, so that users build nothing.
on:
  workflow_dispatch:

permissions: {}

concurrency: release

jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    permissions:
      contents: write
      packages: write
    steps:
      - uses: actions/checkout@v5
      - name: Build the image and repair an example in it
        run: .ci/image docker
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: .ci/release
