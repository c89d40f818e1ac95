# Publishes the dashboard, the backlog and the week's summary of some repositories on GitHub Pages.
# Copy it to .github/workflows/. The set-up is in docs/publishing.md.
#
# Whoever can open the page can read the tasks of every repository below. A Pages site is
# usually public, even when its repository is private.
name: Publish the backlog

on:
  schedule:
    - cron: "23 5 * * 1-5"
  workflow_dispatch:

env:
  # One OWNER/NAME on each line.
  REPOSITORIES: |
    acme/shop
    acme/payments

concurrency: pages

defaults:
  run:
    shell: bash

jobs:
  build:
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22

      - name: Install ctx
        run: npm install --global --ignore-scripts ./ctx-collector-*.tgz

      - name: Clone the repositories
        env:
          TOKEN: ${{ secrets.CTX_READ_TOKEN || github.token }}
          GIT_TERMINAL_PROMPT: "0"
        run: |
          # Git asks this helper for the token, so it is in no URL and no file.
          helper='!f() { echo username=x-access-token; echo "password=$TOKEN"; }; f'
          valid='^[A-Za-z0-9][A-Za-z0-9_-]*/\.?[A-Za-z0-9_-][A-Za-z0-9_.-]*$'
          while read -r name; do
            if [[ -z $name || $name == '#'* ]]; then continue; fi
            if [[ ! $name =~ $valid ]]; then
              echo "REPOSITORIES: not OWNER/NAME: $name" >&2
              exit 1
            fi
            # No --depth and no --filter: the summary is read from the history.
            git -c credential.helper= -c "credential.$GITHUB_SERVER_URL.helper=$helper" \
              clone --quiet -- "$GITHUB_SERVER_URL/$name" "projects/$name" </dev/null
          done <<<"$REPOSITORIES"

      - name: Write the site
        run: |
          ctx init
          mkdir -p site
          ctx dashboard --output site/index.html
          ctx scan --output site/backlog.yaml
          ctx log --summary --markdown >site/summary.md

      - uses: actions/upload-pages-artifact@v3
        with:
          path: site

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
