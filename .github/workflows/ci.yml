name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    # .ci/run installs MariaDB under its Debian name.
    container:
      image: node:20-bookworm
      options: --init --shm-size=1g
    steps:
      # The gateways' test vectors are others' work, and are kept outside this repository. See CONTRIBUTING.md.
      - name: Require the test vectors
        if: vars.VECTORS_REPOSITORY == ''
        run: |
          echo "::error::Set the repository variable VECTORS_REPOSITORY to the owner/name of the repository that holds the gateways' test vectors. If it is private, also set the secret VECTORS_TOKEN."
          exit 1

      - uses: actions/checkout@v4
        with:
          path: stotinka
          persist-credentials: false

      - name: Check out the test vectors
        uses: actions/checkout@v4
        with:
          repository: ${{ vars.VECTORS_REPOSITORY }}
          ref: ${{ vars.VECTORS_REF }}
          token: ${{ secrets.VECTORS_TOKEN || github.token }}
          path: shared/vectors
          persist-credentials: false

      - run: .ci/run
        working-directory: stotinka
