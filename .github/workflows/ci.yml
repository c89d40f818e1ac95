name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: bash .ci/run

  # The tests need Linux. Elsewhere, the installed package does its three jobs on a copy of examples/.
  installed:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Pack
        run: |
          HUSKY=0 npm ci
          HUSKY=0 npm pack
      - name: Install
        run: |
          npm install --global ./ctx-collector-*.tgz
          cp -R examples "$RUNNER_TEMP/planning"
      - name: The backlog
        working-directory: ${{ runner.temp }}/planning
        run: |
          ctx init
          ctx scan
          grep -F 'acme/shop#002-checkout/T004' state/backlog.yaml
          ctx next
      - name: A path with backslashes
        if: runner.os == 'Windows'
        working-directory: ${{ runner.temp }}/planning/projects/acme/shop
        run: ctx show 'specs\002-checkout\tasks.md:11' | grep -F 'acme/shop#002-checkout/T004'
      - name: The reports
        working-directory: ${{ runner.temp }}/planning
        run: |
          ctx analyze
          grep -rF 'FastAPI' reports/projects
          ctx dashboard
          test -s reports/index.html
      - name: The hooks
        working-directory: ${{ runner.temp }}/planning
        run: |
          git -C projects/blog init
          ctx hooks install
          printf '\n- [ ] Seen by the hook\n' >>projects/blog/tasks.md
          git -C projects/blog add .
          git -C projects/blog -c user.name=CI -c user.email=ci@example.com commit -m "Add a task"
          for _ in {1..60}; do
            if grep -F 'Seen by the hook' state/backlog.yaml; then exit 0; fi
            sleep 1
          done
          ctx hooks status
          exit 1
