import type { App } from './app.ts'

/**
 * Whether an app speaks Atlassian Connect in place of Oriel's own protocols. Only such an app has
 * `authentication`, whose value says whether its calls are signed.
 */
export function isConnectApp(app: Pick<App, 'authentication'>): boolean {
  return app.authentication !== undefined
}
