import type { JsonText } from './json-text.ts'

/** The catalog. */
export interface CatalogTables {
  /** The publisher of each app key. A key outlives its app, so nobody else can publish under it. */
  appKeys: { key: string; publisherId: string; blockedAt: string | null }
  /** The newest version of each registered app. */
  apps: {
    id: string
    /** In lower case: keys that differ only in case are the same key. */
    key: string
    descriptor: JsonText
    /** Changes whenever the descriptor does. */
    revision: string
    updatedAt: string
    /** Set while the app is out of the catalog and off every page, but keeps its installations. */
    withdrawnAt: string | null
  }
  /** The search index. Its primary key lists each term's apps in the order of the results. */
  appTerms: { term: string; rank: number; sortName: string; appKey: string }
  /** How many apps have each term, for finding a search's rarest term and the top categories. */
  termCounts: { term: string; kind: string; apps: number }
}
