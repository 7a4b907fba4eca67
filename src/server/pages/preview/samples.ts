import type { FileQuery, FileUrl } from '../../../api/contract/files.ts'
import type { Content } from '../../../api/contract/repos.ts'
import type { ForgeResource } from '../../../model/resource.ts'
import type { Forge } from '../../core/forge.ts'

/** Every sample repository that a preview shows is public, so it is read as nobody. */
interface SamplePage {
  resource: ForgeResource
  viewer: undefined
}

/** The sample users and repositories of a preview. They share nothing with the real ones. */
export interface Samples {
  forge: Forge
  /** The full names of the repositories to choose from. Under `oriel dev` the author's come first. */
  repos(): Promise<string[]>
  /** The paths of all files on a repository's default branch. */
  filesIn(repo: string): Promise<string[]>
  /** What a file's page reads. Undefined if nothing is at that path. */
  contentAt(repo: string, path: string): Promise<Content | undefined>
  /** Answers an app's `request(path)` on a sample page. */
  request(page: SamplePage, path: string): Response | Promise<Response>
  /** Answers an app's `fileUrl(path)` on a sample page. */
  fileUrl(page: SamplePage, query: FileQuery): Promise<FileUrl>
  /** Answers a request to such an address. */
  sendFile(request: Request): Response | Promise<Response>
  close(): Promise<void>
}
