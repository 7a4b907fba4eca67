const host = await Oriel.connect()
const repo = host.context.repo.fullName
const [query, status, signIn, list] = ['query', 'status', 'sign-in', 'matches'].map((id) =>
  document.getElementById(id),
)

// Held in memory only: the next person at this browser has to sign in for themselves.
let session = ''
let latest = 0

async function search() {
  const turn = ++latest
  const response = await fetch(`search?${new URLSearchParams({ repo, q: query.value })}`, {
    headers: { 'x-session': session },
  })
  const answer = await (response.ok ? response.json() : response.text())
  if (turn !== latest) return

  query.hidden = response.status === 401
  signIn.hidden = !query.hidden
  status.textContent = response.ok ? summarize(answer) : answer
  list.replaceChildren(...(answer.matches ?? []).map(toRow))
}

function summarize({ files, total }) {
  if (!query.value) return `Files in the index: ${files}`
  return total === 1 ? '1 matching line' : `${total} matching lines`
}

function toRow({ path, line, text }) {
  const row = document.getElementById('match').content.cloneNode(true)
  row.querySelector('span').textContent = `${path}:${line}`
  row.querySelector('code').textContent = text.trim().slice(0, 300)
  return row
}

function showFailure({ message }) {
  status.textContent = message
}

async function startSession() {
  session = (await Oriel.authorize('sign-in')) ?? ''
  await search()
  query.focus()
}

query.addEventListener('input', () => search().catch(showFailure))
signIn.addEventListener('click', () => startSession().catch(showFailure))
search().catch(showFailure)
