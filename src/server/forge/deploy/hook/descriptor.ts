import type { App } from '../../../../model/app.ts'
import { MAX_DESCRIPTOR_BYTES } from '../../../../model/limits.ts'
import type { Product } from '../../../../model/product.ts'
import type { RepoContents, RepoObject } from '../../../core/forge.ts'
import { followLinks } from '../../git/links.ts'

/** If a repository has both, the first counts. */
const FILES = ['bitbucket-app.xml', 'oriel-app.json']
const LFS_POINTER = 'version https://git-lfs.github.com/spec/'

interface FoundDescriptor {
  file: string
  /** Undefined if the descriptor is invalid. */
  app: App | undefined
  /** Its errors and warnings, as a terminal shows them. */
  findings: string
}

/**
 * Reads the descriptor at the root of a commit, for the git hook and the registry alike. Undefined
 * means that there is none. If git cannot tell, this throws. Only the registry knows the `products`.
 */
export async function findDescriptor(
  contents: RepoContents,
  commit: string,
  hostUrl: string,
  products?: Product[],
): Promise<FoundDescriptor | undefined> {
  for (const file of FILES) {
    if ((await contents.find(commit, file))?.type !== 'file') continue
    const refuse = (why: string) => ({ file, app: undefined, findings: `${file}: error: ${why}` })
    const object = await followLinks(contents, commit, file)
    if (typeof object === 'string')
      return refuse(`This symbolic link ${object}. Point it at a file in the repository.`)
    const bytes = await readStart(contents, object)
    if (bytes.toString('latin1', 0, LFS_POINTER.length) === LFS_POINTER)
      return refuse(
        'This is a Git LFS pointer, which Oriel does not follow. Commit the file itself.',
      )
    // Most pushes have no descriptor, and the hook starts sooner without the format readers.
    const { formatDiagnostics, readDescriptor } = await import('../../../../formats/index.ts')
    const { app, diagnostics } = readDescriptor(bytes, { hostUrl, products })
    return { file, app, findings: formatDiagnostics(file, bytes, diagnostics).trimEnd() }
  }
  return undefined
}

/** The whole file, or enough of it to be refused as too large. */
async function readStart(contents: RepoContents, file: RepoObject): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of contents.read(file)) {
    chunks.push(chunk)
    size += chunk.length
    if (size > MAX_DESCRIPTOR_BYTES) break
  }
  return Buffer.concat(chunks)
}
