name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    # Debian 12 has glibc 2.36, which the GLIBC dialect follows. The tests make mount namespaces.
    container:
      image: debian:12
      options: --privileged
    env:
      LANG: C.UTF-8
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v5
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  # What the manual tells users to run, with the runner's own JDK and Maven, and not as root.
  plain-runner:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - run: examples/run get --file examples/sample.aliases
      - if: github.event_name == 'pull_request'
        uses: ./.github/actions/review
        with: {files: examples/sample.aliases}
      - run: go run github.com/rhysd/actionlint/cmd/actionlint@v1.7.12
      - run: mvn -B verify
      - run: conformance/run --sudo examples/sample.aliases
