import { expect } from 'vitest'
import { tabApp } from './registry.ts'

/** What a test of review needs, around a running registry whose operator is `maintainer`. */
export function reviewOn({ maintainer: operator, contributor: member, anonymous }) {
  const changeApp = (key, change) => operator.patch(`/admin/apps/${key}`, change)
  const queue = async () => (await operator.get('/admin/submissions?limit=100')).body.submissions
  return {
    operator,
    member,
    changeApp,
    setPolicy: (publishing) => operator.patch('/admin/policy', { publishing }),
    publish: (key, fields = {}, caller = member) => caller.post('/apps', tabApp(key, fields)),
    approve: (key) => changeApp(key, { approved: true }),
    waiting: async (key) => (await queue()).find(({ app }) => app.key === key),
    /** The catalog's version, or undefined if it does not list the app. */
    versionOf: async (key) => (await anonymous.get(`/apps/${key}`)).body.version,
    lastNotice: async (caller) => (await caller.get('/me/notifications')).body.notifications[0],
    /** The app's audit entries as "actor action", the oldest first. */
    async historyOf(key) {
      const { entries } = (await operator.get(`/admin/audit?app=${key}`)).body
      return entries.map(({ actor, action }) => `${actor} ${action}`).reverse()
    },
  }
}

export const refusal = (status, detail) => ({
  status,
  body: { detail: expect.stringContaining(detail) },
})
