/** Bitbucket writes an id in braces, wherever it appears. */
export const uuidOf = (id: string) => `{${id}}`

export interface Account {
  id: string
  username: string
}

interface RepoInfo {
  id: string
  ownerId: string
  owner: string
  name: string
  isPublic: boolean
}

// Conditions, placeholders and the 2.0 API all use these objects, in Bitbucket's shapes.

export function accountObject({ id, username }: Account) {
  return {
    type: 'user',
    uuid: uuidOf(id),
    account_id: id,
    username,
    nickname: username,
    display_name: username,
  }
}

export function workspaceObject({ id, username }: Account) {
  return { type: 'workspace', uuid: uuidOf(id), slug: username, name: username }
}

export function repositoryObject({ id, ownerId, owner, name, isPublic }: RepoInfo) {
  const account = { id: ownerId, username: owner }
  return {
    type: 'repository',
    uuid: uuidOf(id),
    name,
    slug: name,
    full_name: `${owner}/${name}`,
    scm: 'git',
    is_private: !isPublic,
    owner: accountObject(account),
    workspace: workspaceObject(account),
  }
}
