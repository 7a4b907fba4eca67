import { useState } from 'react'
import { createRoot } from 'react-dom/client'
import { api } from '../../api/client.ts'
import { type Faults, readFaults, writeFaults } from '../../api/faults.ts'
import { Button } from '../../components/button.tsx'
import { queryClient } from '../data/client.ts'
import styles from './fault-panel.module.css'

const SWITCHES: Record<keyof Faults, string> = {
  latency: 'Latency of 1.5 s',
  errors: 'Answer with 500',
  outage: 'Outage',
  expiredSession: 'Expired session',
}

/** The mocked backend's controls. Only `npm run dev` loads this file. */
function FaultPanel({ initial, accounts }: { initial: Faults; accounts: string[] }) {
  const [faults, setFaults] = useState(initial)

  async function change(next: Faults) {
    setFaults(next)
    await writeFaults(next)
    await queryClient.invalidateQueries()
  }

  async function become(username: string | undefined) {
    await (username ? api.signIn(username) : api.signOut())
    location.reload()
  }

  return (
    <details className={styles.panel}>
      <summary>Mocked backend</summary>
      <div className="oriel-actions">
        {[...accounts, undefined].map((username) => (
          <Button key={username ?? ''} onClick={() => become(username)}>
            {username ?? 'anonymous'}
          </Button>
        ))}
      </div>
      {(Object.keys(SWITCHES) as (keyof Faults)[]).map((name) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={faults[name]}
            onChange={() => change({ ...faults, [name]: !faults[name] })}
          />
          {SWITCHES[name]}
        </label>
      ))}
    </details>
  )
}

const { faults, accounts } = await readFaults()
createRoot(document.body.appendChild(document.createElement('aside'))).render(
  <FaultPanel initial={faults} accounts={accounts} />,
)
