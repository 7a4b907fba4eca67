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
  /** The version of each app that waits for an operator's review. It is the key's publisher's. */
  submissions: {
    appKey: string
    descriptor: JsonText
    /** Changes whenever anything that an approval would publish does. */
    revision: string
    submittedAt: string
    /** The package that has its files. It is kept, but not served, while the version waits. */
    packageId: string | null
    /** Set if it came as a release, which is saved only once it is approved. */
    release: JsonText | null
  }
  /** The search index. Its primary key lists each term's apps in the order of the results. */
  appTerms: { term: string; rank: number; sortName: string; appKey: string }
  /** How many apps have each term, for finding a search's rarest term and the top categories. */
  termCounts: { term: string; kind: string; apps: number }
}
