const IMAGES = new Set(['avif', 'bmp', 'gif', 'ico', 'jpeg', 'jpg', 'png', 'svg', 'webp'])

/** Files that are known by their name, and not by an extension. */
const LANGUAGES_BY_NAME: [name: RegExp, language: string][] = [
  [/^(docker|container)file(\.(?!(md|[cm]?[jt]s|json|go|py|rb|rs)$).+)?$/i, 'dockerfile'],
  [/^(gnu)?makefile(\.(am|in|inc))?$/i, 'makefile'],
  [/^CMakeLists\.txt$/i, 'cmake'],
  [/^(Brew|Fast|Gem|Pod|Rake|Vagrant)file$/, 'ruby'],
  [/^Jenkinsfile$/, 'groovy'],
  [/^(BUILD|WORKSPACE|SConstruct|SConscript)$/, 'python'],
  [/^(PKGBUILD|\.(bash|zsh|env)rc|\.(bash_|z)?profile)$/, 'bash'],
  [/^(Pipfile|(Cargo|poetry|uv)\.lock)$/, 'toml'],
  [/^(\.(babel|eslint|prettier|swc)rc|(composer|flake|Pipfile)\.lock)$/, 'json'],
  [/^\.env\./, 'dotenv'],
  [/^nginx\.conf$/, 'nginx'],
]

/** The program in `#!/bin/sh` or `#!/usr/bin/env -S python3 -u`, without its version. */
const SHEBANG = /^#! ?\/(?:[\w.]+\/)*(?:env +(?:-S +)?)?([a-z]+)/

const nameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1)
const extensionOf = (path: string) => /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase()

export const isImage = (path: string) => IMAGES.has(extensionOf(path) ?? '')

/** What to call a file's language for `Code`, which leaves a language that it does not know plain. */
export function languageOf(path: string, text: string): string | undefined {
  const known = LANGUAGES_BY_NAME.find(([name]) => name.test(nameOf(path)))
  const language = known?.[1] ?? extensionOf(path) ?? SHEBANG.exec(text)?.[1]
  return language === 'txt' ? undefined : language
}
