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
  - '!dist/{.cache/**,cli.cjs,browser-bridge.js}'
  - '!**/*.map'
  - '!node_modules/pdfkit/js/pdfkit.{standalone.js,browser.mjs}'

# Native libraries and sharp's own threads cannot be loaded from an archive.
asarUnpack:
  - node_modules/{sharp,@img,@emnapi}/**

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  onlyLoadAppFromAsar: true

linux:
  target: [AppImage, tar.gz]
  category: Science
  executableName: resolvent
  # Native sharp clashes with Electron's GLib, so Linux uses the WebAssembly build.
  files:
    - '!node_modules/@img/sharp-{linux,linuxmusl,libvips}-*/**'

win:
  target: [nsis, zip]

nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  target: [dmg]
  category: public.app-category.education
