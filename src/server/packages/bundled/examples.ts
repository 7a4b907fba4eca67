import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { readFiles } from '../../lib/files.ts'
import { PACKAGE_ROOT } from '../../lib/package-root.ts'

/** The examples that are useful to a team, and need no server. Each key is also a folder's name. */
export const BUNDLED_KEYS = ['activity', 'checklist', 'contributors', 'csv', 'insights', 'paper']

/** The source of their packages, which tells them from whatever a person publishes under such a key. */
export const BUNDLED_SOURCE = 'bundled:'

export const folderOf = (key: string) => join(PACKAGE_ROOT, 'examples', key)

export async function nameOf(key: string): Promise<string> {
  return JSON.parse(await readFile(join(folderOf(key), 'oriel-app.json'), 'utf8')).name
}

/** Whether `folder` has just the files that this release has for the app. */
export async function isCopyOf(key: string, folder: string): Promise<boolean> {
  const copy = await readFiles(folder).catch(() => undefined)
  return isDeepStrictEqual(copy, await readFiles(folderOf(key)))
}
