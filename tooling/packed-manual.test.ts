import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { marked } from 'marked'
import { expect, test } from 'vitest'

/** The paths that a page's relative links and pictures name. */
function targetsOf(page) {
  const targets = []
  marked.walkTokens(marked.lexer(readFileSync(page, 'utf8')), ({ href }) => {
    if (href && !/^(\w+:|#|\/)/.test(href)) targets.push(join(dirname(page), href.split('#')[0]))
  })
  return targets
}

test('the package has the files for deployment, and all that its pages link to', () => {
  const report = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'])
  const files = JSON.parse(report)[0].files.map(({ path }) => path)
  expect(files).toEqual(
    expect.arrayContaining(['README.md', 'deploy/oriel.service', 'deploy/nginx-auth-header.conf']),
  )

  const isPacked = (target) => files.some((file) => `${file}/`.startsWith(join(target, '/')))
  const targets = files.filter((file) => file.endsWith('.md')).flatMap(targetsOf)
  expect(targets).toContain('docs/screenshot.png')
  expect(targets.filter((target) => !isPacked(target))).toEqual([])
})
