import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startDevServer } from '../src/testing/dev-server.ts'
import { createPreview } from '../src/testing/preview.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { expect, test } from './support/fixtures.ts'

test.use({ hasExamples: false })

const when = [{ condition: 'has_permission', params: { permission: 'admin' } }]
const panel = (key) => ({
  type: 'panel',
  on: 'repo',
  key,
  label: key,
  url: './',
  height: 2000,
  when,
})

test('oriel.open finds a Vite project’s build, and says why a frame will not come', async ({
  page,
  onEnd,
}) => {
  const folder = scratchFolder(onEnd)
  const write = (path, text) => writeFileSync(join(folder, path), text)
  const app = { key: 'mine', name: 'Mine', modules: [panel('main'), panel('low')] }
  write('oriel-app.json', JSON.stringify(app))
  write('package.json', '{ "scripts": { "build": "vite build" } }')
  write('index.html', '<script type="module" src="/src/main.tsx"></script>')
  const [project, build] = await Promise.all(
    [folder, join(folder, 'dist')].map(async (input) => {
      const { url, stop } = await startDevServer(input, {})
      onEnd(stop)
      return createPreview(page, url)
    }),
  )
  for (const oriel of [project, build])
    await expect(oriel.open()).rejects.toThrow(/app could not be loaded.*npm run build/s)

  mkdirSync(join(folder, 'dist'))
  write('dist/index.html', '<h1>Built</h1>')
  for (const oriel of [project, build]) {
    const state = `${oriel.url.replace('oriel.', '')}/api/v1/preview/development`
    await expect.poll(async () => (await fetch(state)).text()).toContain('"app"')
    await expect((await oriel.open({ module: 'low' })).getByRole('heading')).toHaveText('Built')
  }

  await expect(project.open({ module: 'mian' })).rejects.toThrow(
    'no module "mian". Its modules are "main", "low".',
  )
  await expect(project.open({ viewer: 'read' })).rejects.toThrow(/shows no module.*shown only if/s)
  await expect(project.open({ module: 'main', on: 'profile' })).rejects.toThrow('not show "main"')
  await expect(project.open({ on: 'repos' })).rejects.toThrow('of the kind "repos"')
})
