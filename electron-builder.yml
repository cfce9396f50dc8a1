appId: org.parsimony.desktop
productName: Parsimony
copyright: Copyright © The Parsimony developers
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: packaging
# renderer/public/icon.svg at 1024 pixels, with the margin that macOS expects.
icon: packaging/icon.png
publish: null

# Every library is inside the bundles, so no node_modules is packed.
files:
  - dist/*.cjs
  - "!dist/{cli,browser,quick-start}.cjs"
  - dist/renderer/**
  - examples/**
  - LICENSE
  - "!node_modules"
extraResources:
  - from: dist/third-party-licences.txt
    to: third-party-licences.txt
asar: true
npmRebuild: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # There are no cookies, and to encrypt them it would ask for the keychain.
  enableCookieEncryption: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Flipping a fuse breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: parsimony
    name: Parsimony project
    description: Parsimony project
    mimeType: application/x-parsimony
    role: Editor

win:
  target:
    - target: nsis
      arch: [x64]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  category: public.app-category.education
  target:
    - target: dmg
      arch: [x64, arm64]

toolsets:
  # Its static runtime needs no libfuse2, which current distributions lack.
  appimage: 1.0.3

linux:
  # The name parsimony is the command line's.
  executableName: parsimony-desktop
  # The desktop entry takes the name that Electron gives the window: desktopName in package.json.
  syncDesktopName: true
  category: Science
  synopsis: Econometric model selection
  maintainer: The Parsimony developers
  # A .deb must name a home page, so it is built only where one is given: see docs/installing.md.
  target:
    - target: AppImage
      arch: [x64]
