name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            packed: release/tested/linux-unpacked/parsimony-desktop
            targets: --linux AppImage deb
            display: xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24"
          - os: windows-latest
            packed: release/tested/win-unpacked/Parsimony.exe
          - os: macos-latest
            packed: release/tested/mac-arm64/Parsimony.app/Contents/MacOS/Parsimony
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: "false"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - name: Allow the user namespaces that Chromium's sandbox needs
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      # Playwright attaches through the Node inspector, which the installers' fuses turn off.
      - name: Pack a copy that differs in that one fuse
        run: >-
          npx electron-builder --dir --config.directories.output=release/tested
          --config.electronFuses.enableNodeCliInspectArguments=true
      - name: Test the packed application
        run: ${{ matrix.display }} npx playwright test --project electron
        env:
          PARSIMONY_PACKED: ${{ matrix.packed }}
      # A Debian package must name a home page.
      - name: Build the installers
        run: >-
          npx electron-builder ${{ matrix.targets }} --publish never
          --config.extraMetadata.homepage="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - uses: actions/upload-artifact@v4
        with:
          name: Parsimony-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ runner.os }}
          path: test-results
