import { OrielCatalog } from 'oriel/react'
import type { Desk } from '../desk.ts'
import { INBOX, type Person } from '../model.ts'
import { fetchToken } from './api.ts'

export function SettingsPage({ viewer }: { viewer: Person }) {
  return (
    <main className="page">
      <h1>Apps</h1>
      <p className="muted">Apps that you enable appear beside every ticket in this inbox.</p>
      {viewer.right === 'admin' ? (
        <OrielCatalog<Desk> kind="inbox" resource={INBOX} renewToken={() => fetchToken('/token')} />
      ) : (
        <p>Only an admin can choose apps.</p>
      )}
    </main>
  )
}
