import { infiniteQueryOptions, queryOptions, skipToken, useQuery } from '@tanstack/react-query'
import { api } from '../../api/client.ts'
import type { Viewer } from '../../api/contract/auth.ts'
import { LIVE } from '../../components/query-client.ts'
import type { ForgeResource } from '../../model/resource.ts'

export const paged = {
  initialPageParam: 1,
  getNextPageParam: ({ next }: { next: number | null }) => next,
}

export const queries = {
  session: () => queryOptions({ queryKey: ['session'], queryFn: api.session }),
  userApps: () => queryOptions({ queryKey: [LIVE, 'user-apps'], queryFn: api.userApps }),
  pageView: (resource: ForgeResource | undefined) =>
    queryOptions({
      queryKey: [LIVE, 'view', resource],
      queryFn: resource ? () => api.pageView(resource) : skipToken,
    }),
  repos: (owner?: string) =>
    infiniteQueryOptions({
      ...paged,
      queryKey: ['repos', owner],
      queryFn: ({ pageParam }) => api.repos(owner, pageParam),
      select: ({ pages }) => pages.flatMap(({ repos }) => repos),
    }),
  repo: (repo: ForgeResource) =>
    queryOptions({ queryKey: [LIVE, 'repo', repo], queryFn: () => api.repo(repo) }),
  commits: (repo: ForgeResource, limit: number) =>
    infiniteQueryOptions({
      ...paged,
      queryKey: ['commits', repo, limit],
      queryFn: ({ pageParam }) => api.commits(repo, pageParam, limit),
      select: ({ pages }) => pages.flatMap(({ commits }) => commits),
    }),
  content: (repo: ForgeResource, path: string) =>
    queryOptions({ queryKey: ['content', repo, path], queryFn: () => api.content(repo, path) }),
}

/** Null when signed out, and undefined until that is known. */
export function useViewer(): Viewer | null | undefined {
  return useQuery(queries.session()).data?.viewer
}

/** With a linked Gitea, repositories and operators are managed there. */
export const useHasGitea = () => useQuery(queries.session()).data?.signIn === 'gitea'
