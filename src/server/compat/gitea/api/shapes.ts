// The fields that Oriel reads from Gitea's answers.
import { z } from 'zod'

const Time = z.iso.datetime({ offset: true })

/** A person or an organisation. Only a site admin is told the last three. */
export const GiteaUser = z.object({
  id: z.int(),
  login: z.string(),
  created: Time,
  visibility: z.string(),
  is_admin: z.boolean(),
  active: z.boolean(),
  prohibit_login: z.boolean(),
})
export type GiteaUser = z.infer<typeof GiteaUser>

export const GiteaRepo = z.object({
  id: z.int(),
  owner: GiteaUser,
  name: z.string(),
  description: z.string(),
  private: z.boolean(),
  default_branch: z.string(),
  created_at: Time,
  updated_at: Time,
  /** Those of whoever asked. `pull` and `push` are about the code alone. */
  permissions: z.object({ admin: z.boolean(), push: z.boolean(), pull: z.boolean() }),
})
export type GiteaRepo = z.infer<typeof GiteaRepo>

export const GiteaCommit = z.object({
  sha: z.string(),
  parents: z.array(z.object({ sha: z.string() })),
  commit: z.object({
    message: z.string(),
    author: z.object({ name: z.string(), email: z.string(), date: z.string() }),
  }),
})
export type GiteaCommit = z.infer<typeof GiteaCommit>

export const GiteaRef = z.object({ ref: z.string(), object: z.object({ sha: z.string() }) })

export const GiteaTreeEntry = z.object({
  path: z.string(),
  mode: z.string(),
  type: z.enum(['blob', 'tree', 'commit']),
  size: z.int().default(0),
  sha: z.string(),
})
export type GiteaTreeEntry = z.infer<typeof GiteaTreeEntry>

export const GiteaTree = z.object({
  tree: z.array(GiteaTreeEntry).nullable(),
  total_count: z.int(),
})

/** A list, which a search wraps in an object. */
export const listOf = <Item>(item: z.ZodType<Item>): z.ZodType<Item[]> =>
  z.union([z.array(item), z.object({ data: z.array(item) }).transform(({ data }) => data)])

export const GiteaRepos = listOf(GiteaRepo)

/**
 * What tells a user or a repository from every other, through any rename. The number alone does
 * not: a restored database, or another Gitea, gives it out again.
 */
export const lastingId = (id: number, createdAt: string) => `${id}-${Date.parse(createdAt) / 1000}`

export const numberIn = (lastingId: string) => Number.parseInt(lastingId, 10)
