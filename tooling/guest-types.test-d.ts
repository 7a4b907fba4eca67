// `tsc` checks this file, and nothing runs it.
import { expectTypeOf } from 'vitest'
import type * as contract from '../src/api/contract/repos.ts'
import type * as sdk from '../src/guest/index.ts'
import { finishAuthorization } from '../src/guest/index.ts'
import { useHost, useHostContext, useStoredValue } from '../src/guest/react/index.ts'

declare const host: sdk.Host
declare const text: string

interface Note {
  readonly title: string
  tags: readonly string[]
  due?: number
  replies?: Note[]
  extra?: sdk.Json
}
declare const note: Note

export function answersAreThoseOfTheContract() {
  expectTypeOf<sdk.RepoDetail>().branded.toEqualTypeOf<contract.RepoDetail>()
  expectTypeOf<sdk.RepoPage>().toEqualTypeOf<contract.RepoPage>()
  expectTypeOf<sdk.CommitPage>().toEqualTypeOf<contract.CommitPage>()
  expectTypeOf<sdk.Content>().toEqualTypeOf<contract.Content>()
}

export async function thePathTypesTheAnswer() {
  const isRepo = expectTypeOf<sdk.RepoDetail>().toEqualTypeOf
  isRepo(await host.request(`/repos/${text}`))
  isRepo(await host.request(`/repos/${text}/${text}`))
  isRepo(await host.request('/repos/acme/commits'))

  const isCommits = expectTypeOf<sdk.CommitPage>().toEqualTypeOf
  isCommits(await host.request('/api/v1/repos/acme/files/commits'))
  isCommits(await host.request(`/repos/${host.context.repo?.fullName}/commits?limit=${5}`))
  isCommits(await host.request(`/repos/${text}/${text}/commits${text}`))

  const file = await host.request(`/repos/${text}/files?path=docs/commits`)
  expectTypeOf(file).toEqualTypeOf<sdk.Content>()
  const repos = await host.request(`/profiles/${text}/repos?page=2`)
  expectTypeOf(repos).toEqualTypeOf<sdk.RepoPage>()
  const unknown = await host.request(text)
  expectTypeOf(unknown).toEqualTypeOf<sdk.Json>()

  expectTypeOf(await host.request<Note>(`/repos/${text}`)).toEqualTypeOf<Note>()
  expectTypeOf(await host.request<ReturnType<JSON['parse']>>('/repos/acme/site')).toBeAny()
}

export async function anInterfaceIsJson<Value extends sdk.Json>(value: Value) {
  await host.storage.set('key', note)
  await host.storage.set<Note>('key', note)
  await host.storage.set('key', { notes: [note, null], sizes: [1, 2] as const })
  await host.storage.set('key', value)
  await host.broadcast('saved', note)
  await host.openDialog({ title: 'Edit', url: 'edit.html', data: note })
  await host.startIntent({ action: 'EDIT', type: 'note', data: note })
  await host.remote('ci', 'notes', { method: 'POST', body: note })
  await host.closeDialog(note)
  await host.closeDialog()
  finishAuthorization(note)

  expectTypeOf(await host.storage.get<Note>('key')).toEqualTypeOf<Note | null>()
  expectTypeOf((await host.storage.getEntry<Note>('key')).value).toEqualTypeOf<Note | null>()
  const untyped = await host.storage.get('key')
  expectTypeOf(untyped).toEqualTypeOf<sdk.Json>()
}

export async function otherValuesAreNot(dated: Note & { at?: Date }, anything: unknown) {
  // @ts-expect-error
  await host.storage.set('key', dated)
  // @ts-expect-error
  await host.storage.set('key', () => 1)
  // @ts-expect-error
  await host.storage.set('key', [{ run() {} }])
  // @ts-expect-error
  await host.storage.set('key', new Map())
  // @ts-expect-error
  await host.storage.set('key', { size: 1n })
  // @ts-expect-error
  await host.storage.set('key', undefined)
  // @ts-expect-error
  await host.storage.set('key', anything)
  // @ts-expect-error
  await host.openDialog({ title: 'Edit', url: 'edit.html', data: new Date() })
}

interface Desk extends sdk.ProductTypes {
  context: { ticket: { id: number } }
  methods: { 'notes.add': (text: string) => number }
}

export function useTypedHooks<Value extends sdk.Json>(value: Value) {
  useStoredValue<Value>('any', value).set(value)
  expectTypeOf(useHost<Desk>().host?.notes.add('Called')).toEqualTypeOf<
    Promise<number> | undefined
  >()
  expectTypeOf(useHostContext<Desk>()?.ticket?.id).toEqualTypeOf<number | undefined>()
  expectTypeOf(useHostContext()).toEqualTypeOf<sdk.Context | undefined>()
  expectTypeOf(useStoredValue('votes', 0).value).toEqualTypeOf<number>()
  expectTypeOf(useStoredValue('title', '').value).toEqualTypeOf<string>()
  expectTypeOf(useStoredValue('done', false).value).toEqualTypeOf<boolean>()
  expectTypeOf(useStoredValue('note', note).value).toEqualTypeOf<Note>()
  expectTypeOf(useStoredValue<Note>('note').value).toEqualTypeOf<Note | null>()
  useStoredValue<Note | null>('note', null).set(note)
  useStoredValue<'a' | 'b'>('letter', 'a').set('b')
  useStoredValue<Note[]>('notes', []).set((notes) => [...notes, note])
  // @ts-expect-error
  useStoredValue('at', new Date())
}
