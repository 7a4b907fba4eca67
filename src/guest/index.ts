export type {
  Commit,
  CommitPage,
  Content,
  MarkdownNode,
  RepoDetail,
  RepoPage,
  RepoSummary,
  TreeEntry,
} from '../protocol/answers.ts'
export type { Context, Placement, Theme, Tokens } from '../protocol/context.ts'
export type { Events } from '../protocol/events.ts'
export type { Json, JsonInput } from '../protocol/json.ts'
export type { RemoteAnswer } from '../protocol/methods.ts'
export type { ProductTypes } from '../protocol/product.ts'
export { authorize, finishAuthorization } from './authorize.ts'
export { connect } from './connect.ts'
export type { BridgeError } from './errors.ts'
export type { ConnectOptions, Host, HostStorage, ProductContext, ProductHost } from './host.ts'
