import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { type MarkdownElement, MarkdownNode } from '../../../api/contract/markdown.ts'
import { parseMarkdown } from './parse.ts'
import * as pipeline from './pipeline.ts'

/** A tree in brief, as `tag[field=value](children)`. */
function outline(nodes: MarkdownNode[]): string {
  return nodes
    .map((node) => {
      if (typeof node === 'string') return node
      const { tag, children, ...fields } = node
      const given = Object.entries(fields)
        .sort(([a], [b]) => a.localeCompare(b))
        .filter(([, value]) => value !== undefined && value !== false)
        .map(
          ([name, value]) => `${name}=${typeof value === 'object' ? JSON.stringify(value) : value}`,
        )
      return `${tag}${given.length > 0 ? `[${given.join(' ')}]` : ''}(${outline(children)})`
    })
    .join('')
    .replaceAll('user-content-', '~')
}

const elementsOf = (nodes: MarkdownNode[]): MarkdownElement[] =>
  nodes.flatMap((node) => (typeof node === 'string' ? [] : [node, ...elementsOf(node.children)]))

test('gives a tree with entities decoded and code left alone', async () => {
  expect(await parseMarkdown('# A &amp; B\n\n[`&amp;`](x?a&amp;b)')).toEqual([
    { tag: 'h2', id: 'user-content-a--b', children: ['A & B'] },
    {
      tag: 'p',
      children: [{ tag: 'a', url: 'x?a&b', children: [{ tag: 'code', children: ['&amp;'] }] }],
    },
  ])
})

test.each([
  ['1<br>2 <kbd>K</kbd><sub>a</sub><sup>b</sup> ~c~', 'p(1br()2 kbd(K)sub(a)sup(b) del(c))'],
  ['![A *b*][c]\n\n[c]: <é 1.png> "T"', 'p(img[title=T url=é 1.png](A b))'],
  [
    '<p align="center">\n<img src=" HTTPS://a.test/b" width="50%" height=20></p>',
    'p[align=center](\nimg[height=20 url=https://a.test/b width=50%]())',
  ],
  [
    '<picture><source media="print" srcset="a?b,c, data:x 2x,d 3x"></picture>',
    'p(picture(source[media=print srcset=[{"url":"a?b,c"},{"url":"d","descriptor":"3x"}]]()))',
  ],
  [
    '<details open><summary>S</summary>\n\n*a*\n\n</details>',
    'details[open=true](summary(S)p(em(a)))',
  ],
  ['<table><td colspan=2 rowspan=3>a</table>', 'table(tbody(tr(td[colSpan=2 rowSpan=3](a))))'],
  ['|a|\n|-:|\n|b|', 'table(thead(tr(th[align=right](a)))tbody(tr(td[align=right](b))))'],
  ['- [x] a\n- [ ] b', 'ul(li(input[checked=true](☑) a)li(input(☐) b))'],
  ['1. a\n\n---\n\n0. b', 'ol[start=1](li(a))hr()ol[start=0](li(b))'],
  [
    'a@b.test www.c.test',
    'p(a[url=mailto:a@b.test](a@b.test) a[url=http://www.c.test](www.c.test))',
  ],
  ['<a name="root"></a>a', 'p(span[id=~root]()a)'],
  ['<h2 id="own">A</h2>', 'h3[id=~a](span[id=~own]()A)'],
  ['```js title=a\n:tada: <b>\n```', 'pre[language=js](:tada: <b>)'],
  ['<pre lang="sh">a<br><b>b</b></pre>', 'pre[language=sh](a\nb)'],
  [':+1::tada: `:tada:` :constructor: 1:100:2', 'p(👍🎉 code(:tada:) :constructor: 1:100:2)'],
  ['> [!NOTE]\n> a', 'blockquote[alert=note](p(a))'],
  ['> [!tip]  \n> *a*', 'blockquote[alert=tip](p(em(a)))'],
  ['> [!CAUTION]\n>\n> - a', 'blockquote[alert=caution](ul(li(a)))'],
  ['> [!NOTE] a', 'blockquote(p([!NOTE] a))'],
  ['> [!NOTE]', 'blockquote(p([!NOTE]))'],
  ['> [!OTHER]\n> a', 'blockquote(p([!OTHER]\na))'],
  ['- > [!NOTE]\n  > a', 'ul(li(blockquote(p([!NOTE]\na))))'],
  [
    '\uFEFF---\r\nv: 1.10\r\nby: [<b>]\r\n---\r\n# A\r\n',
    'table(tbody(tr(th(v)td(1.10))tr(th(by)td(ul(li(<b>))))))h2[id=~a](A)',
  ],
  ['---\nA\n---\nb', 'hr()h3[id=~a](A)p(b)'],
  [
    '<div onclick="x()" style="top:0" class="b">a</div>\n\n<script>x()</script><!-- c -->',
    'div(a)',
  ],
  ['<form action="/"><input name="a"><button>b</button></form>', 'b'],
  ['[a](javascript:x()) ![b](data:image/png,c)', 'p(a b)'],
  ['A <title> or <script> tag\n\n*b*', 'p(A <title> or <script> tag)p(em(b))'],
])('parses %j', async (text, expected) => {
  expect(outline(await parseMarkdown(text))).toBe(expected)
})

test('gives headings GitHub’s slugs', async () => {
  const slugs = {
    'Set up': 'set-up',
    'Set up!': 'set-up-1',
    'Установка 安装': 'установка-安装',
    '🎉 News': '-news',
    ':tada: News': 'tada-news',
    '`a.b(c_d)` & [e](f)': 'abc_d--e',
  }
  const nodes = await parseMarkdown(`## ${Object.keys(slugs).join('\n## ')}`)
  expect(elementsOf(nodes).flatMap(({ id }) => id ?? [])).toEqual(
    Object.values(slugs).map((slug) => `user-content-${slug}`),
  )
})

test('numbers footnotes as they are cited, and links back to each citation', async () => {
  const text =
    'a[^Z] b[^y] c[^z] d[^none]\n[^y]: One\nline\n[^z]: Two\n\n    more\n\n[^unused]: No\n\nEnd'
  const cite = (note: number, nth: number) =>
    `sup(a[id=~fnref:${note}:${nth} url=#fn:${note}](${note}))`
  expect(outline(await parseMarkdown(text)).replaceAll('↩\uFE0E', '^')).toBe(
    [
      `p(a${cite(1, 1)} b${cite(2, 1)} c${cite(1, 2)} d[^none])p(End)`,
      'section[footnotes=true](ol[start=1](',
      'li[id=~fn:1](p(Two)p(more a[label=Back to reference 1 url=#fnref:1:1](^)',
      ' a[label=Back to reference 1-2 url=#fnref:1:2](^sup(2))))',
      'li[id=~fn:2](p(One\nline a[label=Back to reference 2 url=#fnref:2:1](^)))))',
    ].join(''),
  )
})

test.each([
  ['nests too deeply', `${'>'.repeat(500)} deep`],
  ['nests its HTML too deeply', '<div>'.repeat(100)],
  ['expands too far', `${'[a] '.repeat(300)}\n\n[a]: ${'b'.repeat(30_000)}`],
  ['has front matter that holds itself', '---\na: &a [*a]\n---\n'],
])('leaves plain a text that %s', async (_, text) => {
  expect(await parseMarkdown(text)).toEqual([{ tag: 'pre', unparsed: true, children: [text] }])
})

test('leaves plain a text that takes too long', async () => {
  // Whether a real text is slow enough would depend on the machine.
  const endless = vi.spyOn(pipeline, 'runPipeline').mockImplementation(() => {
    for (;;);
  })
  onTestFinished(() => endless.mockRestore())
  expect(await parseMarkdown('Slow')).toEqual([{ tag: 'pre', unparsed: true, children: ['Slow'] }])
})

test('lets nothing unsafe through, however it is combined', async () => {
  const words = (list: string) => fc.constantFrom(...list.split(' '))
  const url = fc.constantFrom(
    ...['javascript:x()', ' JaVaScRiPt:x()', 'java&#9;script:x()', '&#1;javascript&colon;x()'],
    ...['data:text/html,x', 'vbscript:x', 'a.png 1x,javascript:x() 2x', 'root', '#a'],
  )
  const name = words(
    'a img source h1 pre input form button iframe object script style svg math base',
  )
  const attribute = fc
    .tuple(words('href src srcset id name style class onclick onerror action xlink:href'), url)
    .map(([key, value]) => ` ${key}="${value}"`)
  const piece = fc.oneof(
    fc
      .tuple(name, fc.array(attribute, { maxLength: 4 }))
      .map(([tag, all]) => `<${tag}${all.join('')}>`),
    name.map((tag) => `</${tag}>`),
    fc.tuple(words('[a] ![a]'), url).map(([text, to]) => `${text}(<${to}>)`),
    fc.constantFrom('\n\n', '\n# ', '<!--', '-->', '`', '"', '<', '[^1]', '\n[^1]: '),
  )
  const isSafe = async (pieces: string[]) => {
    const nodes = await parseMarkdown(pieces.join(''))
    // The contract drops fields that it does not know, and refuses such tags.
    expect(nodes.map((node) => MarkdownNode.parse(node))).toEqual(nodes)
    for (const { tag, id, url, srcset = [], unparsed } of elementsOf(nodes)) {
      expect([tag === 'input', unparsed]).toEqual([false, undefined])
      if (id !== undefined) expect(id).toMatch(/^user-content-/)
      for (const address of [url ?? '', ...srcset.map((one) => one.url)])
        expect(URL.parse(address, 'https://host.test')?.protocol).toBe('https:')
    }
  }
  await fc.assert(fc.asyncProperty(fc.array(piece, { maxLength: 12 }), isSafe), {
    seed: 1,
    numRuns: 300,
  })
})
