import { useQuery } from '@tanstack/react-query'
import { useEffect, useRef, useState } from 'react'
import type { WatchedAppState } from '../../api/contract/preview.ts'
import { Loaded } from '../../components/states.tsx'
import { useTitle } from '../ui/use-title.ts'
import { AppPreview } from './app-preview.tsx'
import { previewQueries } from './queries.ts'
import { SourceForm } from './source-form.tsx'

export default function PreviewPage() {
  useTitle('Preview')
  return (
    <Loaded query={useQuery(previewQueries.development())} rows={6}>
      {({ development }) => (development ? <WatchedApp {...development} /> : <SourcePrompt />)}
    </Loaded>
  )
}

/** The app that `oriel dev` watches. */
function WatchedApp({ source, edits, ...draft }: WatchedAppState) {
  // A user app's script runs only once in a document, so an edit reloads the page.
  const editsAtLoad = useRef(edits)
  const isStale = edits !== editsAtLoad.current && Boolean(draft.app?.assets.length)
  useEffect(() => void (isStale && location.reload()), [isStale])
  return <AppPreview source={source} draft={draft} edits={edits} isEnabled />
}

/** Anyone can send a link to this page, so nothing is loaded before the viewer's own click. */
function SourcePrompt() {
  const [source, setSource] = useState<string>()
  return source ? <FetchedApp source={source} /> : <SourceForm onSubmit={setSource} />
}

function FetchedApp({ source }: { source: string }) {
  return (
    <Loaded query={useQuery(previewQueries.draft(source))} rows={6}>
      {(draft) => <AppPreview source={source} draft={draft} />}
    </Loaded>
  )
}
