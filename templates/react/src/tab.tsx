import { BrowserRouter, Route, Routes } from 'react-router'
import { NoteForm } from './note-form.tsx'
import { NoteList } from './note-list.tsx'
import { NotePage } from './note-page.tsx'

export function Tab() {
  return (
    <BrowserRouter>
      <main className="tab">
        <Routes>
          <Route index element={<NoteList />} />
          <Route path="new" element={<NoteForm />} />
          <Route path="notes/:id" element={<NotePage />} />
          <Route path="*" element={<p>There is no such page.</p>} />
        </Routes>
      </main>
    </BrowserRouter>
  )
}
