# This passes actionlint, and has never run on GitHub. The tools set up their own Debian roots.
name: Test and release

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    strategy:
      matrix:
        command: [tools/test, tools/test gimp-3.2]
    steps:
      - uses: actions/checkout@v5
      - run: ${{ matrix.command }}

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: tools/package
      - run: tools/package windows
      # If the tag is not the version in meson.build, no file matches and this fails.
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --notes-file CHANGELOG.md dist/*[-_]"${GITHUB_REF_NAME#v}"[-_]*
        env:
          GH_TOKEN: ${{ github.token }}
