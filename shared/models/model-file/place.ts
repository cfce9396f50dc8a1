import { InputError } from "../../input-error";
import { faultText, type Fault, type Place } from "../../protocol/model-view";

export { faultText, type Fault, type Place };

export class ModelFileError extends InputError {
  readonly fault: Fault;

  constructor(place: Place, message: string) {
    super(faultText({ place, message }));
    this.fault = { place, message };
  }
}
