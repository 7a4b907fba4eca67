import { useState } from 'react'
import type { AdminApp } from '../../../api/contract/admin/apps.ts'
import { Button } from '../../../components/button.tsx'
import { Field } from '../../ui/field.tsx'
import { ChangeDialog } from './change-dialog.tsx'

const BLOCK = {
  label: 'Block…',
  action: 'Block',
  outcome: 'is blocked',
  effect:
    'It stops everywhere at once, and its publisher cannot update it or register it again. Its installations and data are kept.',
}

const LIFT = {
  label: 'Lift the block…',
  action: 'Lift the block',
  outcome: 'is no longer blocked',
  effect: 'It runs again wherever it is enabled, with its data, settings and grants.',
}

export function BlockButton({ app }: { app: AdminApp }) {
  // The dialog keeps the question that it opened with, whatever another operator does meanwhile.
  const [blocked, ask] = useState<boolean>()
  const { action, outcome, effect } = blocked ? BLOCK : LIFT
  return (
    <>
      <Button variant={app.blocked ? undefined : 'danger'} onClick={() => ask(!app.blocked)}>
        {(app.blocked ? LIFT : BLOCK).label}
      </Button>
      {blocked !== undefined && (
        <ChangeDialog
          appKey={app.key}
          title={blocked ? `Block ${app.name}?` : `Lift the block on ${app.name}?`}
          action={action}
          variant={blocked ? 'danger' : 'primary'}
          change={{ blocked }}
          outcome={`${app.name} ${outcome}.`}
          onClose={() => ask(undefined)}
        >
          <p>{effect} Its publisher and its admins are told.</p>
          <Field label="Reason (optional)">
            <input name="reason" maxLength={500} autoComplete="off" />
          </Field>
        </ChangeDialog>
      )}
    </>
  )
}

export function TransferButton({ app }: { app: AdminApp }) {
  const [isAsking, setAsking] = useState(false)
  return (
    <>
      <Button onClick={() => setAsking(true)}>Change publisher…</Button>
      {isAsking && (
        <ChangeDialog
          appKey={app.key}
          title={`Hand “${app.key}” to another publisher`}
          action="Hand over"
          change={{}}
          outcome={`${app.name} has a new publisher.`}
          onClose={() => setAsking(false)}
        >
          <p>
            {app.publisher} can then no longer update it, and a version that waits for review is
            dropped. Its installations and data stay. Its secrets are replaced, so a server of its
            own needs the new ones.
          </p>
          <Field label="New publisher’s username">
            <input
              name="publisher"
              required
              maxLength={255}
              autoComplete="off"
              autoCapitalize="none"
            />
          </Field>
        </ChangeDialog>
      )}
    </>
  )
}
