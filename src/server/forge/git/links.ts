import { buffer } from 'node:stream/consumers'
import type { RepoContents, RepoObject } from '../../core/forge.ts'
import { decodePath } from './names.ts'

const MAX_LINKS = 40
const MAX_TARGET_BYTES = 4096

/** The file that `path` opens in a checkout, or a reason that completes "This symbolic link". */
export async function followLinks(
  contents: RepoContents,
  commit: string,
  path: string,
): Promise<RepoObject | string> {
  const resolved: string[] = []
  const remaining = path.split('/')
  let links = 0

  for (let name = remaining.shift(); name !== undefined; name = remaining.shift()) {
    if (name === '' || name === '.') continue
    if (name === '..') {
      if (resolved.pop() === undefined) return 'leads out of the repository'
      continue
    }
    const here = [...resolved, name].join('/')
    const object = await contents.find(commit, here)
    if (!object) return `leads to ${here}, which is not in the repository or is a submodule`
    if (object.isLink) {
      links += 1
      if (links > MAX_LINKS) return `leads in a circle, or through more than ${MAX_LINKS} links`
      if (object.size > MAX_TARGET_BYTES) return `has a target of over ${MAX_TARGET_BYTES} bytes`
      const target = decodePath((await buffer(contents.read(object))).toString('latin1'))
      if (target.startsWith('/')) return 'leads out of the repository'
      remaining.unshift(...target.split('/'))
    } else if (object.type === 'directory') resolved.push(name)
    else return remaining.length === 0 ? object : `treats the file ${here} as a directory`
  }
  return 'leads to a directory'
}
