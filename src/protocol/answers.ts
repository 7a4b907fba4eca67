import type { Json } from './json.ts'

// What `request` answers. The SDK's types cannot depend on zod, so these restate the HTTP contract,
// and tooling/guest-types.test-d.ts fails if the two differ. As aliases, they also count as `Json`.

export type RepoSummary = {
  owner: string
  name: string
  fullName: string
  description: string
  isPublic: boolean
}

export type RepoDetail = RepoSummary & {
  /** Null in an empty repository. `branch` is null when HEAD is detached. */
  head: { branch: string | null; commit: string } | null
}

/** `next` is the next page's number, or null on the last. */
export type RepoPage = { repos: RepoSummary[]; next: number | null }

/** `date` is in the form of ISO 8601. */
export type Commit = { hash: string; subject: string; author: string; date: string }

/** `next` is the next page's number, or null on the last. */
export type CommitPage = { commits: Commit[]; next: number | null }

export type TreeEntry = {
  /** Percent-encoded if it is not UTF-8. Use it in a path as it is. */
  name: string
  type: 'directory' | 'file' | 'submodule'
  /** Only files have one, and in a partial clone not all. */
  size: number | null
}

/** A directory's entries, or a file's text. That is null if the file is binary or over 512 kB. */
export type Content =
  | { type: 'directory'; entries: TreeEntry[]; truncated: boolean }
  | { type: 'file'; size: number; text: string | null; markdown?: MarkdownNode[] }

type BlockTag = `h${2 | 3 | 4 | 5 | 6}` | 'p' | 'blockquote' | 'pre' | 'hr' | 'ul' | 'ol' | 'li'
type GroupTag =
  'div' | 'section' | 'details' | 'summary' | 'figure' | 'figcaption' | `d${'l' | 't' | 'd'}`
type InlineTag =
  'br' | 'strong' | 'em' | 'del' | 'code' | 'a' | 'span' | 'input' | 'ruby' | 'rt' | 'rp'
type StyleTag =
  'b' | 'i' | 's' | 'strike' | 'ins' | 'sub' | 'sup' | 'q' | 'kbd' | 'samp' | 'tt' | 'var'
type ImageTag = 'img' | 'picture' | 'source'
type TableTag = 'table' | 'caption' | 'thead' | 'tbody' | 'tfoot' | 'tr' | 'th' | 'td'

/**
 * Parsed Markdown. A `url` is as it was written, so whoever renders it has to check it. More tags
 * may come: show the children of one that you do not know. Fields without a comment are HTML's.
 */
export type MarkdownNode =
  | string
  | {
      tag: BlockTag | GroupTag | InlineTag | StyleTag | ImageTag | TableTag
      url?: string
      /** Starts with `user-content-`, which a link to it leaves out. */
      id?: string
      title?: string
      /** A link's name for screen readers. */
      label?: string
      lang?: string
      dir?: string
      align?: string
      valign?: string
      width?: string
      height?: string
      start?: number
      colSpan?: number
      rowSpan?: number
      open?: boolean
      /** On `input`, which is the box of a task. */
      checked?: boolean
      media?: string
      srcset?: { url: string; descriptor?: string }[]
      /** On `pre`: the language of the code. */
      language?: string
      /** On `pre`: it is the whole text, which passed a limit. */
      unparsed?: boolean
      /** On `blockquote`. */
      alert?: 'note' | 'tip' | 'important' | 'warning' | 'caution'
      /** On `section`: it lists the footnotes. */
      footnotes?: boolean
      /** Of `img`, its description. Of `pre`, its text. */
      children: MarkdownNode[]
    }

/** A path whose start says which part of the API it reads. */
export type ApiPath = `${'' | '/api/v1'}/${'repos' | 'profiles'}/${string}`

/** The answer to a path. The first test lets `request<any>(path)` give what it asks for. */
export type AnswerTo<Path> = unknown extends Path
  ? Path
  : Path extends `/api/v1${infer Rest}`
    ? AnswerTo<Rest>
    : Path extends `${infer Rest}?${string}`
      ? AnswerTo<Rest>
      : Path extends `/repos/${infer Rest}`
        ? RepoAnswer<Rest>
        : Path extends `/profiles/${string}/repos${string}`
          ? RepoPage
          : Json

/** A first segment of the type `string` may be a whole `fullName`, with its slash. */
type RepoAnswer<Rest> = Rest extends `${string}/${string}/${infer Part}`
  ? PartAnswer<Part, Json>
  : Rest extends `${infer First}/${infer Part}`
    ? string extends First
      ? PartAnswer<Part, RepoDetail>
      : RepoDetail
    : RepoDetail

type PartAnswer<Part, Otherwise> = Part extends `commits${string}`
  ? CommitPage
  : Part extends `files${string}`
    ? Content
    : Otherwise
