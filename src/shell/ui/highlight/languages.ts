/** Vite replaces this with the bare list of files, and bundles none of them here. */
const GRAMMAR_FILES = Object.keys(
  import.meta.glob(['./*.js', '!./*.js.js', '!./plaintext.js'], {
    base: '/node_modules/highlight.js/es/languages',
    exhaustive: true,
  }),
)

/**
 * What else fences and files' extensions call each grammar. highlight.js keeps such names inside
 * the grammars, where they cannot tell us which one to load.
 */
export const ALIASES = {
  ada: 'adb ads',
  apache: 'apacheconf htaccess',
  arduino: 'ino',
  asciidoc: 'adoc',
  autohotkey: 'ahk',
  // A fence named `shell` nearly always holds commands, where highlight.js expects prompts.
  bash: 'sh shell zsh ksh bats shellscript shell-script',
  c: 'h',
  clojure: 'clj cljs cljc edn',
  coffeescript: 'coffee cson',
  cpp: 'c++ cc cxx h++ hh hpp hxx cu cuda',
  crystal: 'cr',
  csharp: 'c# cs csx',
  css: 'pcss postcss',
  delphi: 'pas pascal',
  diff: 'patch',
  django: 'j2 jinja jinja2 liquid njk nunjucks',
  dockerfile: 'docker containerfile',
  dos: 'bat batch cmd',
  elixir: 'ex exs',
  erlang: 'erl hrl',
  fortran: 'f90 f95',
  fsharp: 'f# fs fsi fsx',
  gherkin: 'feature',
  glsl: 'frag vert',
  go: 'golang',
  graphql: 'gql',
  handlebars: 'hbs mustache',
  haskell: 'hs',
  haxe: 'hx',
  ini: 'toml cfg dotenv editorconfig env gitconfig gitmodules npmrc',
  javascript: 'js cjs mjs jsx node',
  json: 'json5 jsonc jsonl ndjson geojson ipynb webmanifest',
  julia: 'jl',
  kotlin: 'kt kts',
  latex: 'tex sty',
  lisp: 'el elisp emacs-lisp',
  makefile: 'make mk mak',
  markdown: 'md mdx mkd',
  nginx: 'nginxconf',
  objectivec: 'm mm objc objective-c',
  ocaml: 'ml mli',
  perl: 'pl pm',
  pgsql: 'plpgsql postgres postgresql psql',
  powershell: 'ps1 psd1 psm1 pwsh',
  protobuf: 'proto',
  python: 'py pyi pyw python3 bazel bzl gyp starlark',
  'python-repl': 'pycon',
  ruby: 'rb gemspec podspec rake ru',
  rust: 'rs',
  scala: 'sbt',
  scheme: 'scm racket rkt',
  scss: 'sass',
  shell: 'console shellsession shell-session sh-session',
  sql: 'mysql sqlite',
  stylus: 'styl',
  typescript: 'ts cts mts tsx',
  vbnet: 'vb',
  verilog: 'sv systemverilog',
  vhdl: 'vhd',
  vim: 'viml vimrc',
  wasm: 'wat',
  x86asm: 'asm nasm',
  xml: 'html htm xhtml astro atom csproj plist rss svelte svg vue xaml xsd xsl xslt',
  yaml: 'yml cff',
}

const GRAMMARS = new Map<string, string>([
  ...GRAMMAR_FILES.map((file) => file.slice('./'.length, -'.js'.length)).map(
    (grammar) => [grammar, grammar] as const,
  ),
  ...Object.entries(ALIASES).flatMap(([grammar, aliases]) =>
    aliases.split(' ').map((alias) => [alias, grammar] as const),
  ),
])

/** The grammar for a language's name or extension, in any letter case. */
export const findGrammar = (language: string) => GRAMMARS.get(language.toLowerCase())
