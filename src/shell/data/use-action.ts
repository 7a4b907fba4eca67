import { useMutation } from '@tanstack/react-query'
import { reportFailure } from './report-failure.ts'

/** A mutation that reports its failure in a toast, which begins with the sentence `failure`. */
export function useAction<Result, Input = void>(
  failure: string,
  mutationFn: (input: Input) => Promise<Result>,
) {
  return useMutation({ mutationFn, onError: reportFailure(failure) })
}
