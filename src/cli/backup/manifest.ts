import { lstat, open, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { sqliteFileIn } from '../../server/store/setup/open.ts'
import { ifAbsent } from '../paths.ts'
import { inside, sha256Of, walk } from './tree.ts'

/** Lets a restore tell that a backup is still as it was written. */
export const MANIFEST = 'backup.json'

const LINK = 'link'

const Manifest = z.object({
  /** Each file's SHA-256, or `LINK`. Paths are read as Latin-1, which keeps any name's bytes. */
  files: z.array(z.tuple([z.string(), z.string()])),
  /** The database's fingerprint for each git folder. Moving a backup changes the real ones. */
  fingerprints: z.record(z.string(), z.string()),
})
type Manifest = z.infer<typeof Manifest>

export async function writeManifest(backup: string, fingerprints: Manifest['fingerprints']) {
  const folder = Buffer.from(backup)
  const manifest: Manifest = { files: [], fingerprints }
  for await (const { path, found } of walk(folder)) {
    if (found.isDirectory()) continue
    const name = path.toString('latin1', folder.length + 1)
    manifest.files.push([name, found.isFile() ? await sha256Of(path) : LINK])
  }
  await writeFile(join(backup, MANIFEST), JSON.stringify(manifest))
}

/** Throws if a backup differs from its manifest. Undefined if it has none that still applies. */
export async function checkManifest(backup: string): Promise<Manifest | undefined> {
  const text = await readFile(join(backup, MANIFEST), 'utf8').catch(ifAbsent)
  if (text === undefined || (await wasServed(backup))) return undefined
  const damaged = (fault: string) =>
    new Error(
      `${backup} is damaged: ${fault}. Restore another backup. To take this one as it is, ` +
        `delete its ${MANIFEST}.`,
    )

  let manifest: Manifest
  try {
    manifest = Manifest.parse(JSON.parse(text))
  } catch {
    throw damaged(`${MANIFEST} cannot be read`)
  }
  for (const [latin1, expected] of manifest.files) {
    const name = Buffer.from(latin1, 'latin1')
    const path = inside(Buffer.from(backup), name)
    if (!(await lstat(path).catch(ifAbsent))) throw damaged(`${name} is missing`)
    if (expected !== LINK && expected !== (await sha256Of(path)))
      throw damaged(`${name} has changed`)
  }
  return manifest
}

/**
 * A backup is a data folder, so a server may have run on it and changed it. A server turns on
 * write-ahead logging, which sets bytes 18 and 19 of SQLite's header to 2.
 */
async function wasServed(backup: string): Promise<boolean> {
  const file = await open(sqliteFileIn(backup))
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 18).finally(() => file.close())
  return buffer.every((version) => version === 2)
}
