import { type SyntheticEvent, useState } from 'react'
import type { Host } from '../../host/index.ts'
import { METHODS } from '../../host/methods/table.ts'
import { messageOf } from '../../model/error.ts'
import type { EventName, Events } from '../../protocol/events.ts'
import { Button } from '../ui/button.tsx'
import { Card } from '../ui/card.tsx'
import { Field } from '../ui/field.tsx'
import { setPreviewParams, usePreviewParams } from './params.ts'
import styles from './preview.module.css'
import { optionsOf, ParamSelect, Select } from './toolbar.tsx'

const SLOW_OPTIONS = { '': 'No call', '*': 'Every call', ...optionsOf(Object.keys(METHODS)) }
const SAMPLE_PAYLOADS: Omit<Events, 'context' | 'scroll'> = {
  route: '/settings',
  visibility: false,
  message: { name: 'saved', module: 'other' },
  command: 'refresh',
}

/** Simulates what is hard to cause by hand: denied permissions, slow calls and host events. */
export function SimulationControls({ permissions, host }: { permissions: string[]; host?: Host }) {
  const { deny, delay } = usePreviewParams()
  const setDenied = (name: string, isDenied: boolean) =>
    setPreviewParams({
      deny: (isDenied ? [...deny, name] : deny.filter((other) => other !== name)).join(),
    })

  return (
    <Card title="Interfere" padded>
      {permissions.map((name) => (
        <label key={name} className={styles.check}>
          <input
            type="checkbox"
            checked={deny.includes(name)}
            onChange={(event) => setDenied(name, event.target.checked)}
          />
          Deny <code>{name}</code>
        </label>
      ))}
      <ParamSelect name="slow" label={`Delay by ${delay / 1000} s`} options={SLOW_OPTIONS} />
      <EventForm host={host} />
    </Card>
  )
}

function EventForm({ host }: { host?: Host }) {
  const [name, setName] = useState<keyof typeof SAMPLE_PAYLOADS>('route')
  const [payload, setPayload] = useState(JSON.stringify(SAMPLE_PAYLOADS[name]))

  function pick(picked: string) {
    setName(picked as typeof name)
    setPayload(JSON.stringify(SAMPLE_PAYLOADS[picked as typeof name]))
  }

  function fire(event: SyntheticEvent) {
    event.preventDefault()
    try {
      const parsed = JSON.parse(payload)
      for (const frame of host?.frames() ?? []) frame.emit<EventName>(name, parsed)
    } catch (error) {
      host?.toast({ tone: 'error', message: `The payload must be JSON. ${messageOf(error)}` })
    }
  }

  return (
    <form className={styles.event} onSubmit={fire}>
      <Select
        label="Event"
        options={optionsOf(Object.keys(SAMPLE_PAYLOADS))}
        value={name}
        onChange={pick}
      />
      <Field label="Payload">
        <input
          value={payload}
          maxLength={10_000}
          onChange={(event) => setPayload(event.target.value)}
        />
      </Field>
      <Button type="submit">Fire</Button>
    </form>
  )
}
