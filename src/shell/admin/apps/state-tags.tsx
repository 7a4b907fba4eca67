import type { AdminApp } from '../../../api/contract/admin/apps.ts'
import { Tag } from '../../../components/tag.tsx'
import { STATE_NAMES } from './view.ts'

const TONES = {
  waiting: 'accent',
  blocked: 'danger',
  withdrawn: 'warning',
  removed: undefined,
} as const

/** What sets an app apart from one that is simply listed. */
export function StateTags({ app: { state, waiting, everywhere } }: { app: AdminApp }) {
  return (
    <>
      {state !== 'listed' && <Tag tone={TONES[state]}>{STATE_NAMES[state]}</Tag>}
      {waiting && state !== 'waiting' && <Tag tone="accent">Update waits</Tag>}
      {everywhere && <Tag>Everywhere</Tag>}
    </>
  )
}
