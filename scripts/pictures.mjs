// Takes all of the manual's pictures again, into docs/pictures. Arguments go to Playwright, so
// `npm run pictures -- operators` takes those of one spec.
import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'

if (spawnSync('gitea', ['--version']).status !== 0) {
  console.error('No picture was taken: one of them shows Gitea, and gitea is not on the PATH.')
  process.exit(1)
}

const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli')
// The tests take turns, because several of them listen on the manual's port, 4000.
const options = ['--grep=@pictures', '--workers=1', '--reporter=list']
const { status } = spawnSync(
  process.execPath,
  [playwright, 'test', ...options, ...process.argv.slice(2)],
  { stdio: 'inherit', env: { ...process.env, ORIEL_PICTURES: '1' } },
)
process.exit(status ?? 1)
