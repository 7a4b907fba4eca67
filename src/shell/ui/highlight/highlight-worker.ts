import type { Job, Progress } from './messages.ts'
import { loadGrammar, tokenize } from './tokenize.ts'

const report = (progress: Progress) => postMessage(progress)

addEventListener('message', async ({ data: { text, grammar } }: MessageEvent<Job>) => {
  try {
    await loadGrammar(grammar)
    // The deadline counts from here, so that a slow network does not use it up.
    report({ type: 'started' })
    report({ type: 'done', tokens: tokenize(text, grammar) })
  } catch {
    report({ type: 'failed' })
  }
})
