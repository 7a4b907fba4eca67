import { resourcePath } from '../../model/address.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { encodePath } from '../../model/urls.ts'

export const filePath = (repo: ForgeResource, path: string) =>
  `${resourcePath(repo)}/-/files/${encodePath(path)}`
export const rawPath = (repo: ForgeResource, path: string) =>
  `${resourcePath(repo)}/raw/HEAD/${encodePath(path)}`
