import { useState } from 'react'
import type { App } from '../../model/app.ts'
import { type TargetKind, whyNotInstallable } from '../../model/target.ts'
import { Field } from '../ui/field.tsx'
import { usePlaces } from './use-places.ts'

/** Lets a user choose among their targets that can have an app. It starts at `preferred`, or the first. */
export function usePlaceField(app: App, owner: string, preferred?: TargetKind) {
  const places = usePlaces(owner).filter(
    ({ target }) => !whyNotInstallable(target.kind, app, location.origin),
  )
  const [chosenPath, choose] = useState<string>()
  const place =
    places.find(({ settingsPath }) => settingsPath === chosenPath) ??
    places.find(({ target }) => target.kind === preferred) ??
    places[0]

  const field = (
    <Field label="Where">
      <select value={place?.settingsPath ?? ''} onChange={({ target }) => choose(target.value)}>
        {places.map(({ label, settingsPath }) => (
          <option key={settingsPath} value={settingsPath}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  )
  return { place, field }
}
