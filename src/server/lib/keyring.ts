import { createHash, randomBytes } from 'node:crypto'
import { appendFile, readFile } from 'node:fs/promises'
import { CompactEncrypt, compactDecrypt } from 'jose'

export const MIN_KEY_LENGTH = 32

/** Encrypts text for the database, with keys that the database does not hold. */
export interface Keyring {
  encrypt(text: string): Promise<string>
  /** Undefined if none of the keys fits. */
  decrypt(encrypted: string): Promise<string | undefined>
}

/**
 * The keys are those in `given`, and then the lines of `file`. The first encrypts and all decrypt,
 * so that a key can be replaced. If there is none, the first encryption writes one into the file.
 */
export function createKeyring(file: string, given: string[] = []): Keyring {
  // The file is read at every use, since another process may have written it.
  async function readKeys(): Promise<Buffer[]> {
    const text = await readFile(file, 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return ''
      throw error
    })
    const written = text.match(/\S+/g) ?? []
    if (written.some((key) => key.length < MIN_KEY_LENGTH))
      throw new Error(
        `${file} is damaged. Each line is a key of ${MIN_KEY_LENGTH} characters or more.`,
      )
    return [...given, ...written].map((key) => createHash('sha256').update(key).digest())
  }

  async function firstKey(): Promise<Buffer> {
    const [first] = await readKeys()
    if (first) return first
    // Processes that race each add a line, and so none replaces a key that is in use.
    await appendFile(file, `${randomBytes(32).toString('base64url')}\n`, {
      mode: 0o600,
      flush: true,
    })
    const [written] = await readKeys()
    if (written) return written
    throw new Error(`${file} does not keep what is written to it.`)
  }

  return {
    encrypt: async (text) =>
      new CompactEncrypt(Buffer.from(text))
        .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
        .encrypt(await firstKey()),

    async decrypt(encrypted) {
      for (const key of await readKeys()) {
        const decrypted = await compactDecrypt(encrypted, key).catch(() => undefined)
        if (decrypted) return Buffer.from(decrypted.plaintext).toString()
      }
      return undefined
    },
  }
}
