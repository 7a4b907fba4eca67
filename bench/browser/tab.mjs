import { setTimeout as sleep } from 'node:timers/promises'
import { click } from './presses.mjs'
import { labelOf, VIEWPORT } from './scenes.mjs'
import { waitForQuiet } from './waiting.mjs'

/** @typedef {typeof import('./in-page/observer.mjs')} Observer */

const PATIENCE_MS = 30_000

/** One sample's tab, in a browser context of its own: no cache, connection or process is shared. */
export class Tab {
  /** Whether the machine was at rest each time that the sample waited for it. */
  wasQuiet = true
  #lab
  #context
  #session
  #url = ''

  /**
   * Starts on a blank page of another site, as a visitor who follows a link does.
   * @param {import('./lab.mjs').Lab} lab
   * @param {string[]} scripts To run in the host page before its own.
   */
  static async open(lab, scripts) {
    const { devTools, blankPage } = lab
    const { browserContextId } = await devTools.send('Target.createBrowserContext', {})
    const target = await devTools.send('Target.createTarget', { url: blankPage, browserContextId })
    const { sessionId } = await devTools.send('Target.attachToTarget', { ...target, flatten: true })
    const tab = new Tab(lab, browserContextId, sessionId)
    await tab.send('Page.enable')
    const screen = { ...VIEWPORT, deviceScaleFactor: 1, mobile: false }
    await tab.send('Emulation.setDeviceMetricsOverride', screen)
    for (const script of scripts) {
      const source = `if (window === top) { ${script} }`
      await tab.send('Page.addScriptToEvaluateOnNewDocument', { source })
    }
    await tab.rest()
    return tab
  }

  /**
   * @param {import('./lab.mjs').Lab} lab
   * @param {string} context
   * @param {string} session
   */
  constructor(lab, context, session) {
    this.#lab = lab
    this.#context = context
    this.#session = session
  }

  /** @type {import('./lab.mjs').Lab['devTools']['send']} */
  send = (/** @type {never} */ method, /** @type {never} */ params) =>
    this.#lab.devTools.send(method, params, this.#session)

  /** @param {string} url */
  async navigate(url) {
    this.#url = url
    const { errorText } = await this.send('Page.navigate', { url })
    if (errorText) throw new Error(`${url} did not load: ${errorText}`)
  }

  /** Follows the same link again from another site, with the browser's cache and storage kept. */
  async leaveAndReturn() {
    const url = this.#url
    // The pointer must not be resting on a link when the page comes back.
    await this.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x: 0, y: 0 })
    await this.navigate(this.#lab.blankPage)
    await this.rest()
    await this.navigate(url)
  }

  /** @param {string} expression */
  async evaluate(expression) {
    const { result, exceptionDetails } = await Promise.race([
      this.send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true }),
      sleep(PATIENCE_MS, undefined, { ref: false }).then(() => {
        throw new Error(`${expression} did not end within ${PATIENCE_MS / 1000} s.`)
      }),
    ])
    if (exceptionDetails) throw new Error(`${expression}: ${result.description ?? result.value}`)
    return result.value
  }

  /**
   * Calls a function of `in-page/observer.mjs` in the host page.
   * @template {keyof Observer} Name
   * @param {Name} name
   * @param {Parameters<Observer[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Observer[Name]>>>}
   */
  observe(name, ...args) {
    return this.evaluate(`observer.${name}(...${JSON.stringify(args)})`)
  }

  async rest() {
    if (!(await waitForQuiet(this.#lab.network))) this.wasQuiet = false
  }

  /**
   * Presses an app's tab, and follows it until it is displayed with its context.
   * @param {number} app
   * @param {import('./presses.mjs').Press} [press]
   */
  async openApp(app, press = click(0)) {
    const point = await this.observe('findLink', labelOf(app))
    const opening = this.observe('followClick', app)
    // Evaluations run in order, so this one shows that the observer is listening.
    await this.evaluate('0')
    const [opened] = await Promise.all([opening, press(this, point)])
    return opened
  }

  async heapSnapshot() {
    let json = ''
    const { HeapProfiler } = this.#lab.devTools
    const stopCollecting = HeapProfiler.addHeapSnapshotChunk(({ chunk }) => {
      json += chunk
    })
    await this.send('HeapProfiler.takeHeapSnapshot', {}).finally(stopCollecting)
    return JSON.parse(json)
  }

  /** How many frames run outside the host's process. */
  async isolatedFrames() {
    const { targetInfos } = await this.#lab.devTools.send('Target.getTargets', {})
    return targetInfos.filter(
      ({ type, browserContextId }) => type === 'iframe' && browserContextId === this.#context,
    ).length
  }

  close() {
    const browserContextId = this.#context
    return this.#lab.devTools.send('Target.disposeBrowserContext', { browserContextId })
  }
}
