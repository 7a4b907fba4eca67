import { createStore } from 'zustand/vanilla'
import type { App } from '../../model/app.ts'
import { OrielError } from '../../model/error.ts'
import type { PreviewViewer } from '../../model/preview.ts'
import { own } from '../../model/records.ts'
import {
  checkChanges,
  SECRET_IS_SET,
  type SettingValues,
  visibleValues,
} from '../../model/settings.ts'
import { checkWrite } from '../../model/storage.ts'
import type { Seed, Stubs } from '../../model/test-data.ts'
import type { Json } from '../../protocol/json.ts'
import type { StorageEntry } from '../../protocol/methods.ts'
import { checkStubs } from './stubs.ts'

const MAX_KEY_LENGTH = 256

/** Whose an entry is. */
export type Owner = 'shared' | Exclude<PreviewViewer, 'anonymous'>

interface Entry extends StorageEntry {
  owner: Owner
  key: string
  bytes: number
}

/** All that a previewed app has stored, and that its author has made up for it. */
export interface TestData {
  entries: Entry[]
  settings: SettingValues
  /** These are apart, so that no frame is given one if the descriptor changes its type. */
  secrets: SettingValues
  stubs: Stubs
  /** The origins that the author lets `oriel dev` call. Secrets do not follow a remote to another. */
  realOrigins: string[]
}

export const NO_TEST_DATA: TestData = {
  entries: [],
  settings: {},
  secrets: {},
  stubs: {},
  realOrigins: [],
}

export type TestDataStore = ReturnType<typeof openTestData>

/**
 * Keeps one app's test data in the browser, where it outlasts a reload and is shared by the preview's
 * windows. A test has a browser context of its own, and so starts with none.
 */
export function openTestData(name: string) {
  const storageKey = `oriel-preview ${name}`
  const state = createStore(() => ({ data: load(), isKept: true, isFramesOwn: false }))

  function load(): TestData {
    try {
      return { ...NO_TEST_DATA, ...JSON.parse(localStorage.getItem(storageKey) ?? '{}') }
    } catch {
      // Storage throws if the viewer has blocked it.
      return NO_TEST_DATA
    }
  }

  function save(data: TestData): boolean {
    try {
      if (data === NO_TEST_DATA) localStorage.removeItem(storageKey)
      else localStorage.setItem(storageKey, JSON.stringify(data))
      return true
    } catch {
      return false
    }
  }

  return {
    state,
    get: () => state.getState().data,
    /** `isFramesOwn` marks a frame's write, which the host announces itself. */
    set: (data: TestData, { isFramesOwn = false } = {}) =>
      state.setState({ data, isKept: save(data), isFramesOwn }),

    /** Follows the other windows, and names each entry that changes but by a frame of this one. */
    watch(onEntryChange: (entry: Entry) => void): () => void {
      const onStorage = ({ key }: StorageEvent) => {
        if (key === storageKey) state.setState({ data: load(), isFramesOwn: false })
      }
      addEventListener('storage', onStorage)
      const unsubscribe = state.subscribe(({ data, isFramesOwn }, before) => {
        if (!isFramesOwn) changedEntries(before.data.entries, data.entries).forEach(onEntryChange)
      })
      return () => {
        removeEventListener('storage', onStorage)
        unsubscribe()
      }
    },
  }
}

function changedEntries(before: Entry[], after: Entry[]): Entry[] {
  const byName = (entries: Entry[]) =>
    new Map(entries.map((entry) => [`${entry.owner} ${entry.key}`, entry]))
  const [old, next] = [byName(before), byName(after)]
  return [...new Map([...old, ...next])]
    .filter(([name]) => old.get(name)?.version !== next.get(name)?.version)
    .map(([, entry]) => entry)
}

export const entriesOf = ({ entries }: TestData, owner: Owner) =>
  entries.filter((entry) => entry.owner === owner)

export const findEntry = (data: TestData, owner: Owner, key: string) =>
  entriesOf(data, owner).find((entry) => entry.key === key)

/** Sets an entry within the real limits, or deletes it if its value is null. */
export function withEntry(
  data: TestData,
  owner: Owner,
  write: { key: string; value: Json; ifVersion?: number },
): TestData {
  const { key, value } = write
  const { bytes, version } = checkWrite(entriesOf(data, owner), write)
  const old = findEntry(data, owner, key)
  const entries = data.entries.filter((entry) => entry !== old)
  if (value !== null) entries.push({ owner, key, value, bytes, version })
  return { ...data, entries }
}

/** The settings as an admin would read them. */
export function settingsToShow({ settings = [] }: App, data: TestData) {
  const secrets = settings.filter(({ type, key }) => type === 'secret' && own(data.secrets, key))
  return {
    ...visibleValues(settings, data.settings),
    ...Object.fromEntries(secrets.map(({ key }) => [key, SECRET_IS_SET])),
  }
}

/** Checks changes to the settings as Oriel would. With `isPartial`, a required one may stay empty. */
export function withSettings(
  app: App,
  data: TestData,
  given: Record<string, unknown>,
  { isPartial = false } = {},
): TestData {
  const declared = (app.settings ?? []).map((setting) =>
    isPartial ? { ...setting, required: false } : setting,
  )
  const changes = checkChanges(declared, settingsToShow(app, data), given)
  const next = { ...data, settings: { ...data.settings }, secrets: { ...data.secrets } }
  for (const { key, type } of declared) {
    const values = type === 'secret' ? next.secrets : next.settings
    const value = own(changes, key)
    if (value === null) delete values[key]
    else if (value !== undefined) values[key] = value
  }
  return next
}

/** Adds what a test gives. Throws if any of it does not fit the app. */
export function withSeed(app: App, data: TestData, seed: Seed, viewer: PreviewViewer): TestData {
  const stubs = { ...data.stubs }
  for (const [name, answers] of Object.entries(checkStubs(app, seed.remotes ?? {})))
    stubs[name] = { ...own(stubs, name), ...answers }
  let seeded = withSettings(app, { ...data, stubs }, seed.settings ?? {}, { isPartial: true })

  function store(owner: Owner, values: Seed['storage'] = {}): void {
    for (const [key, value] of Object.entries(values)) {
      if (!key || key.length > MAX_KEY_LENGTH)
        throw new OrielError('invalid-argument', `A key has 1 to ${MAX_KEY_LENGTH} characters.`)
      seeded = withEntry(seeded, owner, { key, value: value as Json })
    }
  }
  store('shared', seed.storage)
  if (viewer !== 'anonymous') store(viewer, seed.viewerStorage)
  else if (seed.viewerStorage)
    throw new OrielError('invalid-argument', 'An anonymous viewer cannot have "viewerStorage".')
  return seeded
}
