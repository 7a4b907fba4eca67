import type { ForgeResource } from '../model/resource.ts'
import type { Collaborator, RepoSettings } from './contract/repos.ts'
import { send } from './http.ts'
import { targetPath } from './paths.ts'

/** The calls that only a repository's admins may make. */
export const repoAdminApi = {
  settings: (repo: ForgeResource) => send<RepoSettings>('GET', `${targetPath(repo)}/settings`),
  change: (repo: ForgeResource, body: { isPublic?: boolean; defaultBranch?: string }) =>
    send('PATCH', targetPath(repo), { body }),
  delete: (repo: ForgeResource) => send('DELETE', targetPath(repo)),
  /** The right `none` removes the collaborator. */
  setCollaborator(repo: ForgeResource, { username, right }: Collaborator) {
    const path = `${targetPath(repo)}/collaborators/${encodeURIComponent(username)}`
    return right === 'none' ? send('DELETE', path) : send('PUT', path, { body: { right } })
  },
}
