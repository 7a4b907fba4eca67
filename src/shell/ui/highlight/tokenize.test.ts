import { expect, test } from 'vitest'
import { ALIASES } from './languages.ts'
import { loadGrammar, tokenize } from './tokenize.ts'

async function coloured(grammar, text) {
  await loadGrammar(grammar)
  return tokenize(text, grammar)?.flatMap(({ text, kind }) =>
    kind ? `${kind} ${text.trim()}` : [],
  )
}

test.for([
  ['json', '{"a": 1}', ['attribute "a"', 'constant 1']],
  ['diff', '-old\n+new', ['deletion -old', 'addition +new']],
  ['python', 'f"a{b}c" # d', ['string f"a', 'string c"', 'comment # d']],
  ['xml', '<script>let a</script>', ['name script', 'keyword let', 'name script']],
])('%s: %j', async ([grammar, text, expected]) => {
  expect(await coloured(grammar, text)).toEqual(expected)
})

test('a text with too many tokens stays plain', async () => {
  expect(await coloured('json', '1,'.repeat(50_001))).toBeUndefined()
})

test('every alias leads to a grammar of highlight.js', async () => {
  await expect(Promise.all(Object.keys(ALIASES).map(loadGrammar))).resolves.toBeDefined()
  await expect(loadGrammar('unheard-of')).rejects.toThrow('no grammar "unheard-of"')
})
