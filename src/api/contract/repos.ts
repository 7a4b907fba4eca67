import { z } from '@hono/zod-openapi'
import {
  json,
  jsonBody,
  NextPage,
  noContent,
  Paging,
  RepoParams,
  Right,
  route,
  security,
  UserParams,
} from './common.ts'
import { MarkdownNode } from './markdown.ts'

export const RepoSummary = z
  .object({
    owner: z.string(),
    name: z.string(),
    fullName: z.string(),
    description: z.string(),
    isPublic: z.boolean(),
  })
  .meta({ id: 'RepoSummary' })
export type RepoSummary = z.infer<typeof RepoSummary>

export const Head = z.object({
  branch: z.string().nullable().describe('Null when HEAD is detached.'),
  commit: z.string(),
})
export type Head = z.infer<typeof Head>

export const RepoDetail = RepoSummary.extend({
  head: Head.nullable().describe('Null in an empty repository.'),
})
export type RepoDetail = z.infer<typeof RepoDetail>

export const Commit = z
  .object({ hash: z.string(), subject: z.string(), author: z.string(), date: z.iso.datetime() })
  .meta({ id: 'Commit' })
export type Commit = z.infer<typeof Commit>

export const TreeEntry = z.object({
  name: z.string().describe('Percent-encoded if it is not UTF-8. Use it in a path as it is.'),
  type: z.enum(['directory', 'file', 'submodule']),
  size: z.int().nullable().describe('Only files have one, and in a partial clone not all.'),
})
export type TreeEntry = z.infer<typeof TreeEntry>

export const Content = z.discriminatedUnion('type', [
  z.object({ type: z.literal('directory'), entries: z.array(TreeEntry), truncated: z.boolean() }),
  z.object({
    type: z.literal('file'),
    size: z.int(),
    text: z.string().nullable().describe('Null if the file is binary or over 512 kB.'),
    markdown: z.array(MarkdownNode).optional().describe('The parsed text of a Markdown file.'),
  }),
])
export type Content = z.infer<typeof Content>

export const RepoPage = z.object({ repos: z.array(RepoSummary), next: NextPage })
export type RepoPage = z.infer<typeof RepoPage>

export const CommitPage = z.object({ commits: z.array(Commit), next: NextPage })
export type CommitPage = z.infer<typeof CommitPage>

export const Collaborator = z.object({ username: z.string(), right: Right })
export type Collaborator = z.infer<typeof Collaborator>

export const RepoSettings = z.object({
  isPublic: z.boolean(),
  isManaged: z.boolean().describe('Only then can it be pushed to, switched or deleted here.'),
  defaultBranch: z.string().nullable().describe('Null if it is empty, or HEAD is detached.'),
  branches: z.array(z.string()).describe('The first 1,000, by name.'),
  collaborators: z.array(Collaborator),
  deployedApp: z.string().nullable().describe('The key of the app that it deploys.'),
})
export type RepoSettings = z.infer<typeof RepoSettings>

const RepoChange = z
  .object({
    isPublic: z.boolean().optional(),
    defaultBranch: z.string().min(1).max(255).optional().describe('A branch that it already has.'),
  })
  .refine(
    ({ isPublic, defaultBranch }) => isPublic !== undefined || defaultBranch !== undefined,
    'Give isPublic, defaultBranch or both',
  )

export const Revision = z.string().min(1).max(255).optional().describe('A branch, tag or commit.')

export const listRepos = route('get', '/repos', {
  summary: 'List the repositories that you can read',
  request: { query: Paging },
  responses: { 200: json('A page of repositories.', RepoPage) },
})

export const listProfileRepos = route('get', '/profiles/{user}/repos', {
  summary: 'List one user’s repositories that you can read',
  request: { params: UserParams, query: Paging },
  responses: { 200: json('A page of repositories.', RepoPage) },
})

export const getRepo = route('get', '/repos/{owner}/{repo}', {
  summary: 'Get a repository',
  request: { params: RepoParams },
  responses: { 200: json('The repository.', RepoDetail) },
})

export const listCommits = route('get', '/repos/{owner}/{repo}/commits', {
  summary: 'List commits, newest first',
  request: { params: RepoParams, query: Paging.extend({ rev: Revision }) },
  responses: { 200: json('A page of commits.', CommitPage) },
})

export const getContent = route('get', '/repos/{owner}/{repo}/files', {
  summary: 'Get a directory’s entries or a file’s text',
  request: {
    params: RepoParams,
    query: z.object({ path: z.string().max(4096).default(''), rev: Revision }),
  },
  responses: { 200: json('What is at that path.', Content) },
})

export const getRepoSettings = route('get', '/repos/{owner}/{repo}/settings', {
  summary: 'Get what a repository’s admins can change',
  security,
  request: { params: RepoParams },
  responses: { 200: json('The settings.', RepoSettings) },
})

export const changeRepo = route('patch', '/repos/{owner}/{repo}', {
  summary:
    'Change a repository’s default branch, or its visibility. Going private removes its app.',
  security,
  request: { params: RepoParams, body: jsonBody(RepoChange) },
  responses: noContent,
})

export const deleteRepo = route('delete', '/repos/{owner}/{repo}', {
  summary: 'Delete a repository, and the app that it deploys',
  security,
  request: { params: RepoParams },
  responses: noContent,
})

export const setCollaborator = route('put', '/repos/{owner}/{repo}/collaborators/{user}', {
  summary: 'Give a user a right on a repository',
  security,
  request: {
    params: RepoParams.extend(UserParams.shape),
    body: jsonBody(z.object({ right: Right.exclude(['none']) })),
  },
  responses: noContent,
})

export const removeCollaborator = route('delete', '/repos/{owner}/{repo}/collaborators/{user}', {
  summary: 'Take a user’s right on a repository away',
  security,
  request: { params: RepoParams.extend(UserParams.shape) },
  responses: noContent,
})
