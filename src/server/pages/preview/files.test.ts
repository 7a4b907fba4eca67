import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createClone } from '../../../../test-support/git.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'

const module = (key, fields) => ({
  type: 'file-viewer',
  on: 'repo',
  key,
  label: key,
  url: 'https://a.example/?path={file.path}',
  ...fields,
})
const modules = [
  module('tab', { type: 'tab' }),
  module('yaml', { extensions: ['yaml'] }),
  module('api', { patterns: ['openapi.yaml'] }),
  module('model', { extensions: ['stl'] }),
  module('binary', { when: [{ condition: 'is_binary' }] }),
]

test('a preview picks a file and its viewer, and reads only sample files', async () => {
  const { maintainer, anonymous, dataDir } = await startTestRegistry(onTestFinished)
  createClone(join(dataDir, 'repos/maintainer/real')).commit({ 'a.stl': 'solid' })
  async function explain(choice) {
    const app = { key: 'a', name: 'A', modules }
    const body = { app, on: 'repo', viewer: 'admin', ...choice }
    const { picked, verdicts } = (await maintainer.post('/preview/modules', body)).body
    const shown = verdicts.filter(({ hidden }) => !hidden).map(({ module }) => module)
    return { ...picked, shown, keys: shown.map(({ key }) => key).join() }
  }
  const fault = (words) => ({ fault: expect.stringContaining(words) })

  for (const [choice, expected] of [
    [{}, { repos: ['maintainer/atlas'], module: 'yaml', file: 'api/openapi.yaml' }],
    [{ file: 'api/openapi.yaml' }, { module: 'api', keys: 'tab,yaml,api' }],
    [{ file: 'docs/tiles.png' }, { module: 'binary', keys: 'tab,binary' }],
    [{ module: 'model' }, { ...fault('takes .stl files, and there is none'), keys: 'tab' }],
    [{ module: 'api', file: 'package.json' }, fault('would not show "package.json"')],
    [{ file: 'docs' }, { ...fault('no file "docs"'), keys: 'tab' }],
    [{ repo: 'maintainer/real' }, fault('no repository maintainer/real')],
  ])
    expect(await explain(choice), JSON.stringify(choice)).toMatchObject(expected)

  const [tab, viewer] = (await explain({})).shown
  expect([tab.file, new URL(tab.url).searchParams.get('path')]).toEqual([undefined, ''])
  expect(viewer.file).toEqual({
    path: 'api/openapi.yaml',
    revision: expect.stringMatching(/^[\da-f]{40}$/),
  })

  const { url } = (await anonymous.get('/preview/file-url?path=api/openapi.yaml')).body
  const part = await fetch(new URL('../package.json', url), { headers: { range: 'bytes=0-0' } })
  expect([part.status, await part.text()]).toEqual([206, '{'])
  // A sample's address is worth nothing to the real repository of the same name.
  expect((await fetch(url.replace('/preview', ''))).status).toBe(404)
  for (const path of [
    '/preview/file-url?repo=maintainer/real&path=a.stl',
    '/preview/request?on=repo&repo=maintainer/real&path=/repos/maintainer/real',
  ])
    expect((await maintainer.get(path)).status, path).toBe(404)
})
