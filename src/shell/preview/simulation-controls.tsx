import { type SyntheticEvent, useState } from 'react'
import { Button } from '../../components/button.tsx'
import { Card } from '../../components/card.tsx'
import type { Host } from '../../host/index.ts'
import { METHODS } from '../../host/methods/table.ts'
import { messageOf } from '../../model/error.ts'
import type { Product } from '../../model/product.ts'
import { mapValues } from '../../model/records.ts'
import type { EventName, Events } from '../../protocol/events.ts'
import { Field } from '../ui/field.tsx'
import { setPreviewParams, usePreviewParams } from './params.ts'
import styles from './preview.module.css'
import { optionsOf, ParamSelect, Select } from './toolbar.tsx'

const SAMPLE_PAYLOADS: Omit<Events, 'context' | 'frameHistory' | 'scroll'> = {
  route: '/settings',
  visibility: false,
  message: { name: 'saved', module: 'other' },
  storage: { key: 'notes', scope: 'shared' },
  command: 'refresh',
}

interface SimulationProps {
  permissions: string[]
  product?: Product
  host?: Host
}

/** Simulates what is hard to cause by hand: denied permissions, slow calls and host events. */
export function SimulationControls({ permissions, product, host }: SimulationProps) {
  const methods = optionsOf(Object.keys({ ...product?.methods, ...METHODS }))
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
      <ParamSelect
        name="slow"
        label={`Delay by ${delay / 1000} s`}
        options={{ '': 'No call', '*': 'Every call', ...methods }}
      />
      <EventForm product={product} host={host} />
    </Card>
  )
}

function EventForm({ product, host }: Omit<SimulationProps, 'permissions'>) {
  const declared = mapValues(product?.events ?? {}, ({ sample }) => sample ?? null)
  const samples: Record<string, unknown> = { ...declared, ...SAMPLE_PAYLOADS }
  const [name, setName] = useState(Object.keys(declared)[0] ?? 'route')
  const [payload, setPayload] = useState(JSON.stringify(samples[name]))

  function pick(picked: string) {
    setName(picked)
    setPayload(JSON.stringify(samples[picked]))
  }

  async function fire(event: SyntheticEvent) {
    event.preventDefault()
    try {
      const parsed = JSON.parse(payload)
      if (name in SAMPLE_PAYLOADS)
        for (const frame of host?.frames() ?? []) frame.emit(name as EventName, parsed)
      else await host?.emit(name, parsed)
    } catch (error) {
      const rule = error instanceof SyntaxError ? 'The payload must be JSON. ' : ''
      host?.toast({ tone: 'error', message: rule + messageOf(error) })
    }
  }

  return (
    <form className={styles.event} onSubmit={fire}>
      <Select
        label="Event"
        options={optionsOf(Object.keys(samples))}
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
