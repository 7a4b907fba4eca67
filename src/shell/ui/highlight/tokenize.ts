import type { LanguageFn } from 'highlight.js'
import { createLowlight } from 'lowlight'
import type { Token, TokenKind } from './messages.ts'

/** The page has to lay out every token at once. */
const MAX_TOKENS = 100_000

const GRAMMARS = import.meta.glob<LanguageFn>(['./*.js', '!./*.js.js'], {
  base: '/node_modules/highlight.js/es/languages',
  import: 'default',
  exhaustive: true,
})

/** The grammars that another hands parts of its text to, such as the script in an HTML page. */
const EMBEDDED: Record<string, string[]> = {
  django: ['xml'],
  dockerfile: ['bash'],
  erb: ['xml', 'ruby'],
  handlebars: ['xml'],
  javascript: ['xml'],
  markdown: ['xml'],
  'node-repl': ['javascript'],
  'php-template': ['xml', 'php'],
  'python-repl': ['python'],
  shell: ['bash'],
  twig: ['xml'],
  typescript: ['xml'],
  xml: ['css', 'javascript'],
}

/** highlight.js's scopes, by their colour here. One that is not listed keeps the colour around it. */
const SCOPES: Record<TokenKind | 'plain', string[]> = {
  keyword: ['keyword', 'doctag', 'template-tag', 'bullet', 'strong', 'emphasis'],
  name: ['title', 'section', 'name', 'selector-tag', 'selector-id', 'selector-class', 'link'],
  attribute: ['attr', 'attribute', 'type', 'built_in', 'meta', 'selector-attr', 'selector-pseudo'],
  constant: ['number', 'literal', 'symbol', 'variable', 'template-variable'],
  string: ['string', 'regexp', 'code'],
  comment: ['comment', 'quote'],
  addition: ['addition'],
  deletion: ['deletion'],
  plain: ['subst'],
}

const KINDS = new Map(
  Object.entries(SCOPES).flatMap(([kind, scopes]) =>
    scopes.map((scope) => [`hljs-${scope}`, kind === 'plain' ? undefined : (kind as TokenKind)]),
  ),
)

const lowlight = createLowlight()

type Node = ReturnType<typeof lowlight.highlight>['children'][number]

export async function loadGrammar(grammar: string): Promise<void> {
  const names = [grammar, ...(EMBEDDED[grammar] ?? [])]
  await Promise.all(names.filter((name) => !lowlight.listLanguages().includes(name)).map(register))
}

async function register(name: string): Promise<void> {
  const load = GRAMMARS[`./${name}.js`]
  if (!load) throw new Error(`highlight.js has no grammar "${name}".`)
  lowlight.register(name, await load())
}

/** Splits a text by a grammar that has been loaded. Gives nothing if there are too many tokens. */
export function tokenize(text: string, grammar: string): Token[] | undefined {
  const tokens: Token[] = []

  function visit(node: Node, kind?: TokenKind): void {
    if (node.type === 'element') {
      const [scope = ''] = node.properties.className as string[]
      for (const child of node.children) visit(child, KINDS.has(scope) ? KINDS.get(scope) : kind)
    } else if (node.type === 'text') {
      const last = tokens.at(-1)
      // Blanks have no colour, and joining them to their neighbour makes for fewer tokens.
      if (last && (last.kind === kind || !node.value.trim())) last.text += node.value
      else tokens.push({ text: node.value, kind })
    }
  }

  for (const node of lowlight.highlight(grammar, text).children) visit(node)
  // A faulty grammar can drop or repeat text, and the reader must see the file as it is.
  const isFaithful = tokens.map((token) => token.text).join('') === text
  return isFaithful && tokens.length <= MAX_TOKENS ? tokens : undefined
}
