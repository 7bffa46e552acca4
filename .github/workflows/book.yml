# In the repository's settings, the source of Pages must be "GitHub Actions".
name: Publish the book

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - name: Install Rust, with its target for browsers
        run: |
          rustup default 1.95
          rustup target add wasm32-unknown-unknown
      - run: cargo book check
      - name: Build the live book
        run: |
          cargo book
          test -f target/book/live/stages.wasm
      - uses: actions/upload-pages-artifact@v3
        with:
          path: target/book

  publish:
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
