import type { DataKind, Dataset } from '../data/dataset';
import type { Region } from '../data/plane';
import type { Interpretation } from '../data/read-options';
import type { Context } from './context';
import type { Figure } from './figure';
import type { Parameters, Settings, Values } from './parameter';

export type Json = string | number | boolean | null | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

/** The numbers of a run, as `--json` prints them. An operation adds fields of its own. */
export interface Summary extends JsonObject {
  readonly iterations?: number;
  readonly stopReason?: string;
  /** The noise's standard deviation, in the data's units. */
  readonly noise?: number;
  readonly psf?: JsonObject;
  readonly metrics?: Readonly<Record<string, number | undefined>>;
}

export interface MethodInfo {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  readonly accepts: readonly DataKind[];
  readonly parameters: Parameters;
}

/** One way to solve an operation's problem. Forms, help, checks and reports come from this. */
export interface Method<Problem, Solution, Traits = unknown> extends MethodInfo {
  /** What its operation must know in order to run it well. */
  readonly traits?: Traits;
  /** `settings` holds the checked values of `parameters`, and may hold others. */
  run(problem: Problem, settings: Values, context: Context): Solution;
}

type MethodDeclaration<P extends Parameters, Problem, Solution, Traits> = Omit<
  MethodInfo,
  'parameters'
> & {
  readonly parameters: P;
  readonly traits?: NoInfer<Traits>;
  run(problem: Problem, settings: Settings<P>, context: Context): Solution;
};

/** Gives a method's `run` the types of its own parameters. */
export function defineMethod<const P extends Parameters, Problem, Solution, Traits>(
  declaration: MethodDeclaration<P, Problem, Solution, Traits>,
): Method<Problem, Solution, Traits> {
  return declaration as unknown as Method<Problem, Solution, Traits>;
}

/** A file that an operation reads. On the command line, each but `data` is `--NAME FILE`. */
export interface InputInfo {
  readonly label: string;
  readonly help: string;
  readonly accepts: readonly DataKind[];
  readonly interpretation?: Interpretation;
  /** The channels of a z-stack are kept apart, and not taken as so many more frames. */
  readonly keepsAxes?: boolean;
  /** The methods that take it, where not all do. */
  readonly methods?: readonly string[];
  readonly advanced?: boolean;
}

/**
 * A kind of job, such as `restore`: a command on the command line and a form in the window. An input
 * and a parameter may share a name, as `psf` does; the user then gives one or the other.
 */
export interface OperationInfo {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  readonly inputs: { readonly data: InputInfo } & Readonly<Record<string, InputInfo>>;
  /** Shared by all the methods. */
  readonly parameters: Parameters;
  /** The first is the default. */
  readonly methods: readonly MethodInfo[];
  /** Several files are a batch of separate jobs, not the frames of one series. */
  readonly eachFile?: boolean;
  /** The result is a curve or a table about the data, and no "after" of it. */
  readonly measures?: boolean;
  /** It makes or cuts data, so its result gets no verdict. Nor does that of one which `measures`. */
  readonly sharpensNothing?: boolean;
}

export type Inputs = { readonly data: Dataset } & Readonly<Partial<Record<string, Dataset>>>;

export interface OperationRequest<M extends MethodInfo = MethodInfo, S = Values> {
  readonly inputs: Inputs;
  readonly method: M;
  readonly settings: S;
  /** The settings of the operation and the method together, to pass to `method.run`. */
  readonly values: Values;
  /** A preview needs only this part of the result. An operation is free to compute it all. */
  readonly region?: Region;
  /** A preview of a stack needs only the volume that holds this frame. */
  readonly frame?: number;
}

export interface Outcome {
  readonly result: Dataset;
  /** Where `result` lies in the whole, if only the requested region was computed. */
  readonly region?: Region;
  /** What to show as "before", at the result's size, where that is not the data itself. */
  readonly before?: Dataset;
  /** Where `before` is one of many frames, their mean. `beforeOfFrames` makes the two. */
  readonly mean?: Dataset;
  readonly summary: Summary;
  readonly figures: readonly Figure[];
  /** The PSF as data to save, where it has depth and so no figure holds it whole. */
  readonly psf?: Dataset;
}

export interface Operation extends OperationInfo {
  run(request: OperationRequest, context: Context): Promise<Outcome>;
}

interface OperationDeclaration<P extends Parameters, M extends MethodInfo> extends OperationInfo {
  readonly parameters: P;
  readonly methods: readonly M[];
  run(request: OperationRequest<M, Settings<P>>, context: Context): Promise<Outcome>;
}

/** Gives an operation's `run` the types of its own parameters and methods. */
export function defineOperation<const P extends Parameters, M extends MethodInfo>(
  declaration: OperationDeclaration<P, M>,
): Operation {
  return declaration as unknown as Operation;
}
