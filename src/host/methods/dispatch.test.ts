import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { createStore } from 'zustand/vanilla'
import { REFUSING_DRIVER } from '../frame/driver.ts'
import { EMPTY_STATE } from '../frame/runtime.ts'
import { dispatch } from './dispatch.ts'

beforeEach(() => vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

/** A page without a DOM. `addFrame('app/module')` returns a frame that has a `call` method. */
function createPage(driver = {}) {
  const runtime = {
    driver: { ...REFUSING_DRIVER, ...driver },
    store: createStore(() => EMPTY_STATE),
    offer: {},
    modules: new Map(),
    frames: new Set(),
    toaster: { show: vi.fn() },
  }
  function addFrame(id = 'notes/main', { type = 'tab', permissions = [], ...overrides } = {}) {
    const [app, key] = id.split('/')
    const frame = {
      module: { id, key, type, installation: app, app: { key: app, name: app, permissions } },
      context: { module: key },
      route: '/',
      visible: true,
      view: { setBadge: vi.fn(), hasFocus: true },
      session: { signal: new AbortController().signal },
      emit: vi.fn(),
      fail: vi.fn(),
      call: (name, ...args) => dispatch({ frame, session: frame.session, runtime }, name, args),
      ...overrides,
    }
    runtime.modules.set(id, frame.module)
    runtime.frames.add(frame)
    return frame
  }
  return { runtime, addFrame }
}

const codeOf = (answer) =>
  answer.then(
    () => 'ok',
    (error) => error.code,
  )

describe('the checks on every call', () => {
  test.each(['nothing', 'storage', 'constructor', '__proto__', 'AP.request', ''])(
    '%j is an unknown method',
    async (name) => expect(await codeOf(createPage().addFrame().call(name))).toBe('unknown-method'),
  )

  test('a session adds the methods of its own protocol', async () => {
    const methods = new Map([['AP.hello', { args: [], handle: () => 'hello' }]])
    const frame = createPage().addFrame('notes/main', { session: { methods } })
    expect(await frame.call('AP.hello')).toBe('hello')
    expect(await frame.call('getContext')).toBe(frame.context)
  })

  test.each([
    ['setHeight', ['12'], 'pixels must be of type number'],
    ['setHeight', [-1], 'pixels must be at least 0'],
    ['storage.get', [''], 'key is empty'],
    ['storage.get', ['k'.repeat(257)], 'key is over the limit of 256'],
    ['storage.keys', [{ scope: 'all' }], 'options.scope must be one of shared, viewer'],
    ['setBadge', [true], 'badge has none of the allowed forms'],
    [
      'confirm',
      [{ title: '', danger: 1 }],
      'question.title is empty; question.danger must be of type boolean',
    ],
  ])('%s names its bad argument (%#)', (name, args, cause) =>
    expect(
      createPage()
        .addFrame()
        .call(name, ...args),
    ).rejects.toMatchObject({
      code: 'invalid-argument',
      message: `${name}: ${cause}.`,
    }),
  )

  test('a free-form argument must be JSON within the size limit', async () => {
    const frame = createPage().addFrame()
    expect(await codeOf(frame.call('broadcast', 'saved', new Date()))).toBe('invalid-argument')
    expect(await codeOf(frame.call('broadcast', 'saved', 'a'.repeat(2 ** 20)))).toBe('too-large')
  })

  test.each([
    ['request', 'repo:read'],
    ['getViewer', 'identity'],
    ['getToken', 'identity'],
  ])('%s needs the permission %s', async (name, permission) => {
    const ask = vi.fn(async () => ({}))
    const { addFrame } = createPage({ request: ask, identity: ask })
    expect(await codeOf(addFrame().call(name, '/repos/a/b'))).toBe('permission-denied')
    expect(ask).not.toHaveBeenCalled()
    const permitted = addFrame('other/main', { permissions: [permission] })
    expect(await codeOf(permitted.call(name, '/repos/a/b'))).toBe('ok')
  })

  test.each([
    'confirmLeaving',
    'navigate',
    'confirm',
    'pick',
    'openDialog',
    'startIntent',
    'pressShortcut',
  ])('a hidden frame cannot call %s', async (name) => {
    const frame = createPage().addFrame('notes/main', { visible: false })
    expect(await codeOf(frame.call(name))).toBe('hidden')
  })

  test('each frame may spend 1,000 at once and 200 a second, across reloads', async () => {
    const { addFrame } = createPage()
    const frame = addFrame()
    const toasts = (count) =>
      Promise.all(
        Array.from({ length: count }, () => codeOf(frame.call('toast', { message: 'Hi' }))),
      )
    expect(await toasts(21)).toEqual([...Array(20).fill('ok'), 'rate-limited'])

    frame.session = {}
    expect(await codeOf(frame.call('getContext'))).toBe('rate-limited')
    expect(await codeOf(addFrame('notes/side').call('getContext'))).toBe('ok')

    vi.advanceTimersByTime(1000)
    expect(await toasts(5)).toEqual([...Array(4).fill('ok'), 'rate-limited'])
  })

  test('refused calls count against the rate limit', async () => {
    const frame = createPage().addFrame()
    for (let count = 0; count < 1000; count++) await codeOf(frame.call('nothing'))
    expect(await codeOf(frame.call('getContext'))).toBe('rate-limited')
  })
})

describe('the method table', () => {
  test('hello with another version is answered before the frame fails', async () => {
    const frame = createPage().addFrame()
    expect(await frame.call('hello', { protocol: 1 })).toBe(frame.context)
    expect(await codeOf(frame.call('hello', { protocol: 2 }))).toBe('unsupported')
    expect(frame.fail).not.toHaveBeenCalled()
    vi.runAllTimers()
    expect(frame.fail).toHaveBeenCalledWith(expect.objectContaining({ kind: 'wrong-protocol' }))
  })

  test.each([
    [0, '0'],
    [999, '999'],
    [1000, '999+'],
    ['new', 'new'],
    [null, ''],
  ])('setBadge shows %j as %j', async (badge, shown) => {
    const { runtime, addFrame } = createPage()
    const frame = addFrame()
    await frame.call('setBadge', badge)
    expect(runtime.store.getState().badges).toEqual({ 'notes/main': shown })
    expect(frame.view.setBadge).toHaveBeenCalledWith(shown)
  })

  test('setBadge and broadcast reach only the caller’s own app', async () => {
    const { runtime, addFrame } = createPage()
    const [frame, sibling, stranger] = ['notes/main', 'notes/side', 'other/list'].map((id) =>
      addFrame(id),
    )
    await frame.call('setBadge', 1, { module: 'side' })
    expect(await codeOf(frame.call('setBadge', 1, { module: 'list' }))).toBe('not-found')
    expect(runtime.store.getState().badges).toEqual({ 'notes/side': '1' })

    await frame.call('broadcast', 'saved', 7)
    expect(sibling.emit).toHaveBeenCalledWith('message', { name: 'saved', data: 7, module: 'main' })
    expect(frame.emit).not.toHaveBeenCalled()
    expect(stranger.emit).not.toHaveBeenCalled()
  })

  test('a toast carries its app’s name, whatever the app passes', async () => {
    const { runtime, addFrame } = createPage()
    await addFrame().call('toast', { message: 'Hi', appName: 'Oriel', action: [] })
    expect(runtime.toaster.show).toHaveBeenCalledWith({ message: 'Hi', appName: 'notes' })
  })

  test('pressShortcut needs a listed chord and the focus', async () => {
    const action = vi.fn()
    const frame = createPage().addFrame('notes/main', { shortcuts: new Map([['Mod+k', action]]) })
    await frame.call('pressShortcut', 'Mod+k')
    expect(await codeOf(frame.call('pressShortcut', 'Mod+j'))).toBe('not-found')
    frame.view.hasFocus = false
    expect(await codeOf(frame.call('pressShortcut', 'Mod+k'))).toBe('forbidden')
    expect(action).toHaveBeenCalledOnce()
  })

  test('setRoute normalizes a tab’s route, and tells the driver of a change', async () => {
    const setRoute = vi.fn()
    const { runtime, addFrame } = createPage({ setRoute })
    const tab = addFrame()
    expect(await tab.call('setRoute', '../../week 12?a=1')).toBe('/week%2012?a=1')
    await tab.call('setRoute', '/week%2012?a=1')
    expect(setRoute.mock.calls).toEqual([[tab, '/week%2012?a=1', { replace: false }]])
    expect(runtime.store.getState().routes).toEqual({ 'notes/main': '/week%2012?a=1' })

    const panel = addFrame('notes/side', { type: 'panel' })
    expect(await codeOf(panel.call('setRoute', '/a'))).toBe('unsupported')
  })

  test('navigate accepts only the host’s own paths', async () => {
    vi.stubGlobal('location', new URL('https://host.example/acme/site'))
    const navigate = vi.fn(async () => true)
    const frame = createPage({ navigate }).addFrame()
    const foreign = [
      'https://other.example/',
      '//other.example',
      '/.//other.example',
      'blob:https://host.example/1',
    ]
    for (const path of foreign)
      expect(await codeOf(frame.call('navigate', path)), path).toBe('invalid-argument')
    expect(await frame.call('navigate', 'https://host.example/a?b#c')).toBe(true)
    expect(navigate.mock.calls).toEqual([['/a?b#c']])
  })

  test('storage goes to the driver, where null deletes', async () => {
    const writeEntry = vi.fn(async () => 4)
    const readEntry = async () => ({ value: 'dark', version: 3 })
    const frame = createPage({ readEntry, writeEntry }).addFrame()
    expect(await frame.call('storage.get', 'theme')).toBe('dark')
    expect(await frame.call('storage.set', 'theme', 'light', { ifVersion: 3, key: 'other' })).toBe(
      4,
    )
    expect(await frame.call('storage.delete', 'theme', { scope: 'viewer' })).toBeUndefined()
    expect(writeEntry.mock.calls).toEqual([
      [frame, { key: 'theme', ifVersion: 3 }, 'light'],
      [frame, { key: 'theme', scope: 'viewer' }, null],
    ])
  })

  test('getViewer leaves out the token', async () => {
    const identity = async () => ({ id: '1', username: 'ada', token: 't', expiresAt: 'soon' })
    const frame = createPage({ identity }).addFrame('notes/main', { permissions: ['identity'] })
    expect(await frame.call('getViewer')).toEqual({ id: '1', username: 'ada' })
    expect(await frame.call('getToken')).toEqual({ token: 't', expiresAt: 'soon' })
  })

  test('what the driver leaves out is unsupported', async () =>
    expect(await codeOf(createPage().addFrame().call('storage.keys'))).toBe('unsupported'))
})
