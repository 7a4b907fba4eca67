import type { Argument, Command, Option } from 'commander'
import { createProgram } from '../../src/cli/program.ts'
import { code, codes, fromHelp, inParentheses, list } from './markdown.ts'

/** A flag that this many commands take is described once, in a section of its own. */
const SHARED_BY = 3

/** Every command and flag of `oriel`, from the texts that `--help` prints. */
export function commandReference(): string[] {
  const { commands } = createProgram()
  const options = commands.flatMap(leavesOf).flatMap((command) => command.options)
  const shared = options.filter(
    (option, index) =>
      options.findIndex(isLike(option)) === index &&
      options.filter(isLike(option)).length >= SHARED_BY,
  )
  function ownFlags(command: Command): string[] {
    const own = command.options.filter((option) => !shared.some(isLike(option)))
    const repeated = own.filter((option) => options.find(isLike(option)) !== option)
    const asAbove =
      repeated.length > 0 ? [`${codes(repeated.map(({ long }) => long))}: as above`] : []
    return [...asAbove, ...own.filter((option) => !repeated.includes(option)).map(flag)]
  }
  const subcommand = (command: Command) =>
    `${usage(command)}: ${summaryOf(command)}\n${list(ownFlags(command))}`.trim()

  return [
    environmentRule(options),
    ...commands.flatMap((command) => [
      `## ${usage(command)}`,
      summaryOf(command),
      list([...ownFlags(command), ...command.commands.map(subcommand)]),
    ]),
    '## Shared flags',
    list(shared.map((option) => `${flag(option)}. For ${codes(takersOf(option, commands))}.`)),
  ]
}

const leavesOf = (command: Command): Command[] =>
  command.commands.length > 0 ? command.commands.flatMap(leavesOf) : [command]

const summaryOf = (command: Command) => fromHelp(command.summary() || command.description())

const isLike = (one: Option) => (other: Option) => flag(one) === flag(other)

/** A command stands for its subcommands if all of them take the option. */
function takersOf(option: Option, commands: readonly Command[]): string[] {
  return commands.flatMap((command) =>
    leavesOf(command).every(({ options }) => options.some(isLike(option)))
      ? command.name()
      : takersOf(option, command.commands).map((name) => `${command.name()} ${name}`),
  )
}

function environmentRule(options: Option[]): string {
  const without = options.filter(({ envVar }) => !envVar).map(({ long }) => long)
  const isEverywhere = (name?: string) =>
    !options.some(({ long, envVar }) => long === name && envVar)
  const names = [...new Set(without)].map((name) =>
    isEverywhere(name) ? code(`${name}`) : `${code(`${name}`)} outside ${code('serve')}`,
  )
  return `These flags have no variable: ${names.join(', ')}.`
}

const usage = (command: Command) =>
  code([command.name(), ...command.registeredArguments.map(placeholder)].join(' '))

function placeholder(argument: Argument): string {
  const name = argument.name() + (argument.variadic ? '...' : '')
  return argument.required ? `<${name}>` : `[${name}]`
}

function flag({ flags, description, mandatory, argChoices, defaultValue }: Option): string {
  const notes = inParentheses([
    mandatory && 'required',
    argChoices && codes(argChoices),
    defaultValue !== undefined && `default: ${code(defaultValue)}`,
  ])
  return `${code(flags)}: ${fromHelp(description)}${notes}`
}
