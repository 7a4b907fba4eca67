import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FAULT_KINDS } from '../../model/fault.ts'
import { INITIAL_STATE, isRevealed, transition } from './state.ts'

const fault = fc.record({ kind: fc.constantFrom(...FAULT_KINDS), detail: fc.constant('') })
const plain = (...types) => fc.constantFrom(...types).map((type) => ({ type }))
const probed = fc.record({
  type: fc.constant('probed'),
  fault: fc.option(fault, { nil: undefined }),
})
const passive = fc.oneof(
  probed,
  plain('loaded', 'greeted', 'slow', 'deadline', 'abandoned', 'unresponsive', 'responsive'),
)
const anyEvent = fc.oneof(
  passive,
  plain('started', 'connected', 'closed', 'dismissed'),
  fc.record({ type: fc.constant('failed'), fault }),
)

const run = (events, needsBridge) =>
  events.reduce((state, event) => transition(state, event, needsBridge), INITIAL_STATE)
const forAll = (first, second, check) =>
  fc.assert(fc.property(fc.array(first), fc.array(second), fc.boolean(), check), { numRuns: 500 })

test('every wait ends at the deadline', () =>
  forAll(anyEvent, passive, (before, after, needsBridge) => {
    expect(run([...before, { type: 'deadline' }, ...after], needsBridge).phase).not.toBe('loading')
  }))

test('no probe or timer hides a frame that has connected', () =>
  forAll(anyEvent, passive, (before, after, needsBridge) => {
    const state = run([...before, { type: 'connected' }, ...after], needsBridge)
    expect([state.phase, isRevealed(state, needsBridge)]).toEqual(['ready', true])
  }))

test('a frame that declares the bridge is never ready without it', () =>
  forAll(anyEvent, passive, (before, after) => {
    expect(run([...before, { type: 'started' }, ...after], true).phase).not.toBe('ready')
  }))

test('a failed frame has a reason, is covered and is not connected', () =>
  forAll(anyEvent, anyEvent, (before, after, needsBridge) => {
    const state = run([...before, ...after], needsBridge)
    fc.pre(state.phase === 'failed')
    expect(FAULT_KINDS).toContain(state.fault.kind)
    expect([state.connected, isRevealed(state, needsBridge)]).toEqual([false, false])
  }))

test('Retry forgets everything', () =>
  forAll(anyEvent, anyEvent, (before, after, needsBridge) => {
    expect(run([...before, { type: 'started' }, ...after], needsBridge)).toEqual(
      run(after, needsBridge),
    )
  }))
