import { memo, startTransition, useEffect, useState } from 'react'
import styles from './code.module.css'
import type { Token } from './highlight/messages.ts'

interface CodeProps {
  text: string
  /** A name as Markdown's fences give it, such as `js`, or a file's extension. */
  language?: string
}

/** The text of a block of code. It is plain at first, and stays so if it cannot be highlighted. */
export const Code = memo(function Code({ text, language }: CodeProps) {
  const tokens = useTokens(text, language)
  // The key makes React build a new element. Filling the old one takes it quadratic time.
  return (
    <code key={tokens ? 'coloured' : 'plain'} className={styles.code}>
      {tokens?.map(drawToken) ?? text}
    </code>
  )
})

function drawToken({ text, kind }: Token, index: number) {
  if (!kind) return text
  return (
    <span key={index} data-token={kind}>
      {text}
    </span>
  )
}

function useTokens(text: string, language: string | undefined): Token[] | undefined {
  const [result, setResult] = useState<CodeProps & { tokens?: Token[] }>()
  useEffect(() => {
    if (!language) return
    const controller = new AbortController()
    const { signal } = controller
    import('./highlight/highlight.ts')
      .then(({ highlight }) => highlight(text, language, signal))
      .then((tokens) => {
        if (!signal.aborted) startTransition(() => setResult({ text, language, tokens }))
      })
      // Plain code can be read, so missing colours are worth neither a notice nor another try.
      .catch(() => {})
    return () => controller.abort()
  }, [text, language])
  return result?.text === text && result.language === language ? result.tokens : undefined
}
