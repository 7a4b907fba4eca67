import { Setting } from '../../model/declared-settings.ts'
import { MAX_URL_LENGTH } from '../../model/limits.ts'
import { settingKeysIn } from '../../model/remote.ts'
import { choicesOf, faultOfValue } from '../../model/settings.ts'
import type { Draft, Path } from '../draft.ts'

const NAMED_LIKE_A_SECRET = /(api|access|private)[_-]?key$|token$|secret$|password$/i

export function checkSettings(draft: Draft): void {
  if (draft.at(['settings'])) checkModuleUrls(draft)
  const sent = draft.texts('remotes.*.headers.*').flatMap(([, value]) => settingKeysIn(value))
  for (const path of draft.paths('settings.*')) {
    // `checkShape` reports a setting of the wrong shape.
    const setting = Setting.safeParse(draft.at(path)).data
    if (!setting) continue
    checkChoices(draft, path, setting)
    checkDefault(draft, path, setting)

    const place = draft.locate([...path, 'type'])
    if (setting.type === 'secret' && !sent.includes(setting.key)) {
      const hint = `No frame gets a secret. Put {settings.${setting.key}} into a remote’s headers.`
      draft.report.warn(place, 'unused-secret', 'is "secret", but no remote uses it', hint)
    } else if (setting.type === 'text' && NAMED_LIKE_A_SECRET.test(setting.key)) {
      const problem = `is "text", so every visitor can read "${setting.key}"`
      draft.report.warn(place, 'visible-secret', problem, 'If it is private, make it a "secret".')
    }
  }
}

function checkChoices(draft: Draft, path: Path, { type, choices }: Setting): void {
  if (type === 'choice' && !choices) {
    const hint = 'Add "choices": ["one", "two"], or a list of { "value", "label" }.'
    draft.error(path, 'missing', 'is a choice with nothing to choose from', hint)
  } else if (type !== 'choice' && choices) {
    draft.error([...path, 'choices'], 'invalid', 'is only for the type "choice"', 'Remove it.')
  } else if (
    choices &&
    new Set(choicesOf({ choices }).map(({ value }) => value)).size < choices.length
  ) {
    draft.error([...path, 'choices'], 'duplicate-key', 'has a value twice', 'Remove one.')
  }
}

function checkModuleUrls(draft: Draft): void {
  for (const [path, url] of draft.texts('modules.*.url')) {
    if (settingKeysIn(url.slice(0, MAX_URL_LENGTH)).length === 0) continue
    const problem = 'names a setting, which no URL is given'
    draft.report.warn(draft.locate(path), 'setting-in-url', problem, 'Read host.context.settings.')
  }
}

function checkDefault(draft: Draft, path: Path, setting: Setting): void {
  if (setting.default === undefined) return
  const fault = faultOfValue(setting, setting.default)
  const report = (problem: string, hint: string) =>
    draft.error([...path, 'default'], 'invalid', problem, hint)
  if (setting.type === 'secret')
    report('is not allowed for a secret', 'Remove it: descriptors are public.')
  else if (fault) report(fault, 'Make it fit the setting’s type.')
}
