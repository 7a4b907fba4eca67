import type { Commit } from '../../../../api/contract/repos.ts'
import { type Account, accountObject, repositoryObject } from '../../../../model/objects.ts'
import { encodePath } from '../../../../model/urls.ts'
import type { Repo } from '../../../core/forge.ts'

export const apiUrlOf = (repo: Repo, origin: string) =>
  `${origin}/2.0/repositories/${encodePath(repo.fullName)}`

export function toAccount(account: Account, origin: string) {
  const name = encodeURIComponent(account.username)
  return {
    ...accountObject(account),
    links: {
      self: { href: `${origin}/2.0/users/${name}` },
      html: { href: `${origin}/${name}` },
      avatar: { href: `${origin}/assets/icon.svg` },
      repositories: { href: `${origin}/2.0/repositories/${name}` },
    },
  }
}

export async function toRepository(repo: Repo, origin: string) {
  const self = apiUrlOf(repo, origin)
  const html = `${origin}/${encodePath(repo.fullName)}`
  const branch = (await repo.contents.head())?.branch
  return {
    ...repositoryObject(repo),
    description: repo.description,
    owner: toAccount({ id: repo.ownerId, username: repo.owner }, origin),
    mainbranch: branch ? { type: 'branch', name: branch } : null,
    has_issues: false,
    has_wiki: false,
    links: {
      self: { href: self },
      html: { href: html },
      commits: { href: `${self}/commits` },
      source: { href: `${self}/src` },
      branches: { href: `${self}/refs/branches` },
      tags: { href: `${self}/refs/tags` },
      clone: [{ name: 'https', href: `${html}.git` }],
    },
  }
}

export function toCommitStub(repo: Repo, hash: string, origin: string) {
  const self = { href: `${apiUrlOf(repo, origin)}/commit/${hash}` }
  return { type: 'commit', hash, links: { self } }
}

export async function toCommits(repo: Repo, commits: Commit[], origin: string) {
  const details = await repo.contents.details(commits.map(({ hash }) => hash))
  const { type, uuid, name, full_name } = repositoryObject(repo)
  return commits.map(({ hash, date, author, subject }) => {
    // A forced push may have taken the commit away since it was announced.
    const { message = subject, email, parents = [] } = details.get(hash) ?? {}
    return {
      ...toCommitStub(repo, hash, origin),
      date,
      message,
      summary: { type: 'rendered', markup: 'markdown', raw: message },
      author: { type: 'author', raw: email ? `${author} <${email}>` : author },
      parents: parents.map((parent) => toCommitStub(repo, parent, origin)),
      repository: { type, uuid, name, full_name },
    }
  })
}
