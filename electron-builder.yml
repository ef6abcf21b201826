appId: org.resolvent.bench
productName: Resolvent
icon: dist/icon.png
directories:
  output: release
publish: null
# sharp ships its own binaries, and nothing else is native.
npmRebuild: false
electronLanguages: [en, en-US]

files:
  - dist/**
  - '!dist/{.cache/**,*.cache,cli.cjs,browser-bridge.js}'
  - '!**/*.map'
  - '!node_modules/pdfkit/js/pdfkit.{standalone,browser,old}*'
  # On Linux native sharp clashes with Electron's GLib, so the WebAssembly build is used.
  - '!node_modules/@img/sharp-{linux,libvips-linux}*/**'

extraResources: [examples]

# Native libraries and sharp's own threads cannot be loaded from an archive.
asarUnpack:
  - node_modules/{sharp,@img,@emnapi}/**

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  # Flipping a fuse breaks the signature, and Apple Silicon runs nothing without one.
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, tar.gz]
  category: Science
  executableName: resolvent

# Without this list, the desktop entry would start the application with --no-sandbox.
appImage:
  executableArgs: []

win:
  target: [nsis, zip]

nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  target: [dmg]
  category: public.app-category.education
