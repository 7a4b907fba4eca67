import { expect, test } from 'vitest'
import { findGrammar } from '../ui/highlight/languages.ts'
import { isImage, languageOf } from './file-types.ts'

test.for([
  ['src/app.test.TSX', 'typescript'],
  ['two\nlines.py', 'python'],
  ['deploy/Dockerfile', 'dockerfile'],
  ['Dockerfile.dev', 'dockerfile'],
  ['dockerfile.go', 'go'],
  ['GNUmakefile', 'makefile'],
  ['CMakeLists.txt', 'cmake'],
  ['Cargo.lock', 'ini'],
  ['.env.example', 'ini'],
  ['.editorconfig', 'ini'],
  ['.profile', 'bash'],
  ['bin/run', 'bash', '#!/bin/sh\n'],
  ['bin/run', 'python', '#!/usr/bin/env -S python3 -u\n'],
  ['bin/run', 'javascript', '#!/usr/bin/env node\r\n'],
  ['v1.js/LICENSE', undefined],
  ['notes.txt', undefined],
  ['a.constructor', undefined],
])('%j has the grammar %s', ([path, grammar, text = '']) => {
  expect(findGrammar(languageOf(path, text) ?? '')).toBe(grammar)
})

test('an image is known by its extension, in any letter case', () => {
  const paths = ['a.PNG', 'b.Jpeg', 'png', 'a.png/b', 'a.png.txt', 'a.png\n']
  expect(paths.filter(isImage)).toEqual(['a.PNG', 'b.Jpeg'])
})
