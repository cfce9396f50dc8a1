import { InputError } from "../input-error";

/** A position in a model file as its author sees it. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** What is wrong with a model, and where. */
export interface Fault {
  readonly place: Place;
  readonly message: string;
  /** The name of a file that the model needs and lacks, if that is the cause. */
  readonly missing?: string;
}

export function faultText({ place, message }: Fault): string {
  return `${place.file}, line ${place.line}, column ${place.column}: ${message}`;
}

export class ModelFileError extends InputError {
  readonly fault: Fault;

  constructor(place: Place, message: string, missing?: string) {
    super(faultText({ place, message }));
    this.fault = { place, message, ...(missing && { missing }) };
  }
}
