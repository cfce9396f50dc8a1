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
  enableCookieEncryption: true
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

appImage:
  # The default would turn the sandbox off on every system.
  executableArgs: []

linux:
  # The name parsimony is the command line's.
  executableName: parsimony-desktop
  category: Science
  synopsis: Econometric model selection
  maintainer: The Parsimony developers
  target:
    - target: AppImage
      arch: [x64]
    - target: deb
      arch: [x64]
