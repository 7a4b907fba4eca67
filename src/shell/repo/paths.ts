import { resourcePath } from '../../model/address.ts'
import type { Resource } from '../../model/target.ts'
import { encodePath } from '../../model/urls.ts'

export const filePath = (repo: Resource, path: string) =>
  `${resourcePath(repo)}/-/files/${encodePath(path)}`
export const rawPath = (repo: Resource, path: string) =>
  `${resourcePath(repo)}/raw/HEAD/${encodePath(path)}`
