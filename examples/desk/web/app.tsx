import { Link, Route, Switch, useRoute } from 'wouter'
import { PEOPLE, type Person } from '../model.ts'
import { useApi } from './api.ts'
import icon from './icon.svg'
import { Inbox } from './inbox.tsx'
import { SettingsPage } from './settings-page.tsx'
import { TicketPage } from './ticket-page.tsx'

export function App() {
  const { data: viewer, error } = useApi<Person>('/viewer')
  const [isSettings] = useRoute('/settings')
  if (!viewer) return error && <p role="alert">{error.message}</p>

  return (
    <>
      <header className="top">
        <strong>
          <img src={icon} alt="" /> Desk
        </strong>
        <nav aria-label="Desk">
          <Link href="/" aria-current={!isSettings}>
            Inbox
          </Link>
          <Link href="/settings" aria-current={isSettings}>
            Settings
          </Link>
        </nav>
        <select
          aria-label="Signed in as"
          value={viewer.id}
          onChange={(e) => signIn(e.target.value)}
        >
          {PEOPLE.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </header>
      <Switch>
        <Route path="/settings">
          <SettingsPage viewer={viewer} />
        </Route>
        <Route path="/tickets/:id">
          {({ id }) => (
            <div className="columns">
              <Inbox openId={id} />
              <TicketPage id={id} viewer={viewer} />
            </div>
          )}
        </Route>
        <Route>
          <main className="page">
            <h1>Support</h1>
            <p className="muted">Open a ticket. The panels beside it are apps from other sites.</p>
            <Inbox />
          </main>
        </Route>
      </Switch>
    </>
  )
}

function signIn(id: string) {
  // biome-ignore lint/suspicious/noDocumentCookie: older browsers have no other way to set one
  document.cookie = `viewer=${id}; path=/; samesite=lax`
  location.reload()
}
