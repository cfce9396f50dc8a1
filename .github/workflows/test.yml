name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - name: Install LaTeX, so that the exports are compiled
        run: sudo apt-get update && sudo apt-get install --yes --no-install-recommends texlive-latex-recommended texlive-fonts-recommended lmodern
      - run: npm ci
      - run: npm run lint
      - run: npm run types
      - run: npm test
      - run: npm run test:embedded

  simulations:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm run test:long
