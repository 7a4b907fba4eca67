import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'

/** A script that no browser can run until a bundler has compiled it. */
const SOURCE_SCRIPT = /<script\b[^>]*\bsrc=["']?[^"'\s>]+\.(tsx?|jsx)["'\s>]/

/** What to preview when there is no dev server: `input`, or its build if it holds only sources. */
export async function chooseInput(input: string): Promise<string> {
  const page = join(input, 'index.html')
  if (!SOURCE_SCRIPT.test(await readFile(page, 'utf8').catch(() => ''))) return input

  const build = join(input, 'dist')
  const isBuilt = existsSync(join(build, 'oriel-app.json'))
  const outcome = isBuilt ? `so this shows ${build}` : 'so its frames cannot start'
  console.warn(
    `${page} needs a bundler, ${outcome}. For hot reload, run "npm run dev", or name your dev server with --app-url.`,
  )
  return isBuilt ? build : input
}
