import { useState } from 'react'
import type { App } from '../../model/app.ts'
import { TARGET_KINDS, type TargetKind, whyNotInstallable } from '../../model/target.ts'
import { Field } from '../ui/field.tsx'
import { useTargetOptions } from './use-target-options.ts'

/**
 * A select of the user's targets on which the app can be enabled. It starts at the target of the
 * `preferred` kind, or else at the first.
 */
export function useTargetField(app: App, owner: string, preferred?: TargetKind) {
  const options = useTargetOptions(owner).filter(
    ({ target }) => !whyNotInstallable(target.kind, app, location.origin),
  )
  const [chosenPath, choose] = useState<string>()
  const selected =
    options.find(({ settingsPath }) => settingsPath === chosenPath) ??
    options.find(({ target }) => target.kind === preferred) ??
    options[0]

  const field = (
    <Field label="Where">
      <select value={selected?.settingsPath ?? ''} onChange={({ target }) => choose(target.value)}>
        {options.map(({ label, settingsPath }) => (
          <option key={settingsPath} value={settingsPath}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  )
  return { selected, field }
}

/** Why the app cannot be enabled on any kind of target, or undefined if it can on some. */
export function whyNotInstallableAnywhere(app: App): string | undefined {
  if (TARGET_KINDS.some((kind) => !whyNotInstallable(kind, app, location.origin))) return undefined
  const isForUsers = app.personal === 'only' || app.modules.length + app.webhooks.length === 0
  return whyNotInstallable(isForUsers ? 'user' : 'account', app, location.origin)
}
