import { findGrammar } from './languages.ts'
import type { Job, Progress, Token } from './messages.ts'

const DEADLINE_MS = 5000

let worker: Worker | undefined
let queue: Promise<unknown> = Promise.resolve()

/**
 * Splits code into tokens, or gives nothing if it has to stay plain.
 *
 * A grammar is made of regular expressions, and some texts keep those busy for minutes. So they run
 * in a worker, which is ended at a deadline. Jobs take turns, so that ending one harms no other.
 */
export async function highlight(
  text: string,
  language: string,
  signal: AbortSignal,
): Promise<Token[] | undefined> {
  const grammar = findGrammar(language)
  if (!grammar) return undefined
  const tokens = queue.then(() => (signal.aborted ? undefined : run({ text, grammar })))
  queue = tokens.catch(() => {})
  return tokens
}

function run(job: Job): Promise<Token[] | undefined> {
  worker ??= new Worker(new URL('./highlight-worker.ts', import.meta.url), { type: 'module' })
  const running = worker
  return new Promise((resolve) => {
    let deadline: number | undefined

    // A worker remembers a download that failed, so the next job gets a new one in any case.
    function giveUp(): void {
      clearTimeout(deadline)
      running.onmessage = null
      running.terminate()
      worker = undefined
      resolve(undefined)
    }

    running.onerror = giveUp
    running.onmessage = ({ data }: MessageEvent<Progress>) => {
      if (data.type === 'started') {
        deadline = window.setTimeout(giveUp, DEADLINE_MS)
      } else if (data.type === 'done') {
        clearTimeout(deadline)
        resolve(data.tokens)
      } else {
        giveUp()
      }
    }
    running.postMessage(job)
  })
}
