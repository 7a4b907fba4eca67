const HOURS_TO_REPLY = { urgent: 1, normal: 4, low: 24 }
const HOUR = 3_600_000

const host = await Oriel.connect()
const flag = document.querySelector('button')
/** By ticket. An answered ticket has no deadline, so this is what a reply is measured against. */
const deadlines = new Map()

flag.onclick = async () => {
  const { id, customer } = host.context.ticket
  const left = describe(deadlines.get(id) - Date.now())
  await host.notes
    .add(`Can someone take this? ${customer} is waiting for a reply: ${left}.`)
    .catch(({ message }) => host.toast({ message, tone: 'error' }))
}

host.on('context', draw)
host.on('ticket:saved', ({ id, change }) => {
  if (change !== 'reply' || !deadlines.has(id)) return
  const left = deadlines.get(id) - Date.now()
  deadlines.delete(id)
  host.toast({
    message: `Answered ${duration(left)} ${left < 0 ? 'after' : 'before'} the deadline.`,
  })
})
setInterval(draw, 30_000)
await draw()

async function draw() {
  const { id, priority, waitingSince } = host.context.ticket
  const hours = HOURS_TO_REPLY[priority]
  if (waitingSince) deadlines.set(id, Date.parse(waitingSince) + hours * HOUR)
  const left = deadlines.get(id) - Date.now()
  const used = waitingSince ? 1 - left / (hours * HOUR) : 1

  document.body.className = waitingSince ? urgencyOf(used) : 'answered'
  document.querySelector('#time').textContent = waitingSince ? describe(left) : 'Answered'
  document.querySelector('#target').textContent =
    `The target for ${priority} priority is ${hours} h.`
  document.querySelector('progress').value = used
  flag.disabled = !waitingSince
  // A viewer who may only read cannot add notes, and neither can a page that does not offer them.
  flag.hidden = !(await host.supports('notes.add'))
}

function urgencyOf(used) {
  if (used > 1) return 'late'
  return used > 0.75 ? 'soon' : ''
}

function describe(left) {
  return `${duration(left)} ${left < 0 ? 'overdue' : 'left'}`
}

function duration(milliseconds) {
  const minutes = Math.round(Math.abs(milliseconds) / 60_000)
  const hours = Math.floor(minutes / 60)
  if (hours >= 48) return `${Math.floor(hours / 24)} days`
  return hours > 0 ? `${hours} h ${minutes % 60} min` : `${minutes} min`
}
