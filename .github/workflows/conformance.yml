# The planning tools change often, so each week their newest releases are compared with what ctx reads.
name: Conformance

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  conformance:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
        env:
          HUSKY: "0"
      - run: npm run conformance -- --seed "$GITHUB_RUN_NUMBER"
