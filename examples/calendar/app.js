const { token, domain } = document.body.dataset
const intentId = new URLSearchParams(location.search).get('intent')
const answer = intentId && (await serve(intentId))

for (let offset = 0; offset < 28; offset += 1) {
  const day = new Date()
  day.setDate(day.getDate() + offset)
  const button = document.createElement('button')
  button.textContent = day.toLocaleDateString('en', { weekday: 'short', day: 'numeric' })
  button.disabled = !answer
  // Swedish writes dates as ISO 8601 does.
  button.onclick = () => answer({ date: day.toLocaleDateString('sv') })
  document.querySelector('main').append(button)
}

/** The offering side of an intent. Gives a function that sends the result to the app that asked. */
async function serve(id) {
  const headers = { authorization: `Bearer ${token}` }
  const { data } = await (await fetch(`//${domain}/intents/${id}`, { headers })).json()
  const tell = (name, fields) =>
    parent.postMessage({ type: `intent-${id}:${name}`, ...fields }, data.attributes.client)
  tell('ready')
  return (result) => tell('done', { document: result })
}
