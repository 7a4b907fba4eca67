import { expect, test } from 'vitest'
import { requireStrong } from './strength.ts'

test.each([
  ['', 'at least 12'],
  ['x7$Kq9!mZ2p', 'at least 12'],
  ['🔑🐢🌵🎺🧊🚲', 'at least 12'],
  ['long '.repeat(52), 'at most 256'],
  ['NewComer-2031!', 'besides your username'],
  ['aaaaaaaaaaaaaaaa', 'repeats'],
  [' '.repeat(20), 'repeats'],
  ['x7$Kx7$Kx7$Kx7$K', 'repeats'],
  ['passwordpassword', 'common word'],
  ['P@ssw0rd2031!', 'common word'],
  ['123456789012', 'run of keys'],
  ['qwertyuiop123', 'run of keys'],
  ['1qaz2wsx3edc', 'run of keys'],
  ['zyxwvutsrqponm', 'run of keys'],
])('%j is refused: %s', (password, reason) => {
  expect(() => requireStrong(password, 'newcomer')).toThrow(reason)
})

test.each([
  'x7$Kq9!mZ2pw',
  'lantern quarry violet',
  'a newcomer rows across the lake',
  'my password is a blue canoe',
  '山の上で静かに本を読む午後',
])('%j is accepted', (password) => {
  expect(() => requireStrong(password, 'newcomer')).not.toThrow()
})
