import { mkdir, readFile } from 'node:fs/promises'
import { z } from 'zod'
import { writeAtomically } from '../../lib/files.ts'
import { createKeyring } from '../../lib/keyring.ts'
import { giteaFileIn, keyFileIn } from '../../store/data-folder/layout.ts'

const Secrets = z.object({
  /** A site admin's token that can only read. */
  token: z.string(),
  clientSecret: z.string(),
  webhookSecret: z.string(),
})

const SavedLink = z.object({
  version: z.literal(1),
  /** Gitea's `ROOT_URL`, without its last slash. */
  url: z.url(),
  /** Oriel's origin. */
  publicUrl: z.url(),
  /** Gitea's custom folder. Only the command uses it. */
  custom: z.string(),
  /** The site admin who owns the token and the OAuth client. */
  admin: z.string(),
  clientId: z.string(),
  webhookId: z.int(),
  /** `Secrets`, encrypted. */
  secrets: z.string(),
})
export type SavedLink = z.infer<typeof SavedLink>

/** What `oriel gitea setup` has arranged. */
export type GiteaLink = Omit<SavedLink, 'version' | 'secrets'> & z.infer<typeof Secrets>

/** Reads a data folder's link, and leaves its secrets encrypted. */
export async function readSavedLink(dataDir: string): Promise<SavedLink | undefined> {
  const file = giteaFileIn(dataDir)
  const text = await readFile(file, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined
    throw error
  })
  try {
    return text === undefined ? undefined : SavedLink.parse(JSON.parse(text))
  } catch {
    throw new Error(
      `${file} is damaged, or is from a later Oriel. Restore it, or move it away and run "oriel gitea setup" again.`,
    )
  }
}

/** Undefined if none of the keys fits. */
export async function decryptLink(
  { version: _, secrets, ...fields }: SavedLink,
  dataDir: string,
  keys?: string[],
): Promise<GiteaLink | undefined> {
  const json = await createKeyring(keyFileIn(dataDir), keys).decrypt(secrets)
  return json ? { ...fields, ...Secrets.parse(JSON.parse(json)) } : undefined
}

/** Undefined if the data folder is not linked to a Gitea. */
export async function readLink(dataDir: string, keys?: string[]): Promise<GiteaLink | undefined> {
  const saved = await readSavedLink(dataDir)
  const link = saved && (await decryptLink(saved, dataDir, keys))
  if (link || !saved) return link
  throw new Error(
    `The secrets in ${giteaFileIn(dataDir)} cannot be decrypted. Put back secret.key, give --secret-key, or run "oriel gitea setup" again.`,
  )
}

export async function writeLink(dataDir: string, link: GiteaLink, keys?: string[]): Promise<void> {
  await mkdir(dataDir, { recursive: true, mode: 0o700 })
  const keyring = createKeyring(keyFileIn(dataDir), keys)
  const secrets = await keyring.encrypt(JSON.stringify(Secrets.parse(link)))
  const saved = SavedLink.parse({ ...link, version: 1, secrets })
  await writeAtomically(giteaFileIn(dataDir), `${JSON.stringify(saved, null, 2)}\n`, 0o600)
}
